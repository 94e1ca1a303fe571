/**
 * A module cannot name its own namespace, and may export nothing more than in production. So a namespace is matched to
 * a module by its exports.
 */
import type { BindingData } from '../../../../class-description.js';
import { isObject } from '../../member.js';
import { listModules } from '../registry.js';
import { LoadedModule } from './loaded-module.js';

type Namespace = Record<string, unknown>;

/** What loaders add to a namespace. */
const INTEROP_KEYS = ['default', '__esModule', 'module.exports'];

/** All the modules that fit, which is one unless they cannot be told apart. */
export function findByNamespace(target: object): LoadedModule[] {
  const namespace = target as Namespace;
  const modules = listModules()
    .flatMap((record) => [record, ...record.earlier.flatMap((copy) => copy.deref() ?? [])])
    .map(LoadedModule.of);
  const commonJs = modules.filter((module) => module.isExports(target));
  if (commonJs.length > 0) return [findDeclaring(commonJs)];

  const keys = Object.keys(namespace).filter((key) => !INTEROP_KEYS.includes(key));
  const fitting = modules.filter((module) => hasSameNames(module, namespace, keys));
  const live = fitting.filter((module) =>
    listExports(module).some(([name, binding]) => isLive(module, binding, namespace, name)),
  );
  if (live.length > 0) return keepOutermost(live);
  // Some loaders hand out a copy of the exports. Equal numbers and strings alone prove nothing.
  const copied = fitting.filter((module) => {
    const exports = listExports(module);
    return (
      exports.length === 0 ||
      (holdsExportsOf(namespace, module) &&
        exports.every(([name, binding]) => Object.is(peek(namespace, name), module.read(binding))))
    );
  });
  if (copied.length > 0) return keepOutermost(copied);
  const inner = peek(namespace, 'default');
  const wrapped = modules.filter((module) => module.isExports(inner) && keys.every((key) => key in Object(inner)));
  return wrapped.length > 0 ? [findDeclaring(wrapped)] : [];
}

/** Of the CommonJS modules that share their exports, the one that does not only pass on those of another. */
function findDeclaring(modules: LoadedModule[]): LoadedModule {
  return modules.find((module) => !passesExportsOn(module)) ?? modules[0]!;
}

export function passesExportsOn({ data }: LoadedModule): boolean {
  const whole = data.commonJs.find(({ key }) => key === undefined);
  return Boolean(whole?.required ?? data.bindings.find(({ name }) => name === whole?.local)?.required);
}

/** The modules whose functions or objects a namespace passes on, as an index file does. */
export function findSources(target: object): LoadedModule[] {
  return listModules()
    .map(LoadedModule.of)
    .filter((module) => holdsExportsOf(target as Namespace, module));
}

function holdsExportsOf(namespace: Namespace, module: LoadedModule): boolean {
  return listExports(module).some(
    ([name, binding]) => isObject(module.peek(binding)) && peek(namespace, name) === module.peek(binding),
  );
}

function listExports({ data }: LoadedModule): (readonly [name: string, binding: BindingData])[] {
  return data.bindings.flatMap((binding) => binding.exports?.map((name) => [name, binding] as const) ?? []);
}

function hasSameNames(module: LoadedModule, namespace: Namespace, keys: string[]): boolean {
  const { imports, stars, otherExports } = module.data;
  const exports = listExports(module);
  const names = [
    ...exports.map(([name]) => name),
    ...imports.flatMap(({ name, exported }) => (exported ? name : [])),
    ...otherExports,
  ];
  if (exports.length === 0 && !keys.some((key) => names.includes(key))) return false;
  if (stars.length === 0 && !keys.every((key) => names.includes(key))) return false;
  return exports.every(([name]) => name in namespace);
}

/** Whether the namespace shows this very variable. No other code runs while the variable holds the marker. */
function isLive(module: LoadedModule, binding: BindingData, namespace: Namespace, name: string): boolean {
  const value = module.read(binding);
  // A runner's spy on the export would be lost if the variable were assigned to.
  if (binding.fixed || !Object.is(peek(namespace, name), value)) return false;
  const marker = Symbol();
  module.write(binding, marker);
  const seen = peek(namespace, name);
  module.write(binding, value);
  return seen === marker;
}

/** Of a module and one that exports all of it again, the namespace is that of the one with more exports. */
function keepOutermost(modules: LoadedModule[]): LoadedModule[] {
  const score = (module: LoadedModule): number => listExports(module).length + (module.data.stars.length > 0 ? 0 : 0.5);
  const best = Math.max(...modules.map(score));
  return modules.filter((module) => score(module) === best);
}

/** The namespace of a mocked module may throw for a name that it lacks. */
function peek(namespace: Namespace, name: string): unknown {
  return name in namespace ? namespace[name] : undefined;
}
