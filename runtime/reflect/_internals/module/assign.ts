/**
 * Assigns to a top-level name so that importers see it. An ES module exports the variable itself, but `export default
 * name`, `module.exports` and `const { name } = require()` hold copies of its value, and those must follow.
 */
import type { BindingData } from '../../../../class-description.js';
import { UnprivateError } from '../../../errors.js';
import { currentScope } from '../../../scope/current-scope.js';
import type { Scope } from '../../../scope/scope.js';
import { undoAfterTest } from '../../../scope/test-end.js';
import { isObject } from '../../member.js';
import { listModules } from '../registry.js';
import { skipRestored } from '../stubs/stub-function.js';
import type { Variable } from '../stubs/stub-variable.js';
import { LoadedModule } from './loaded-module.js';

type Place = Pick<Variable, 'read' | 'write'>;

/** The name, and the copies that there are of it now, as one variable. */
export function asVariable(module: LoadedModule, binding: BindingData): Variable {
  module.checkWritable(binding);
  const own = placeOf(module, binding);
  const copies = findCopies(module, binding);
  return {
    label: module.label(binding),
    name: binding.name,
    read: own.read,
    write(value) {
      const before = own.read();
      own.write(value);
      for (const copy of copies) if (Object.is(copy.read(), before)) copy.write(value);
    },
  };
}

function placeOf(module: LoadedModule, binding: BindingData): Place {
  return { read: () => module.read(binding), write: (value) => module.write(binding, value) };
}

function findCopies(module: LoadedModule, binding: BindingData): Place[] {
  const value = module.read(binding);
  const places = module.data.bindings
    .filter((other) => !other.fixed && (other.copyOf === binding.name || binding.copyOf === other.name))
    .map((other) => placeOf(module, other));
  const exports = module.commonJsExports as Record<string, unknown> | undefined;
  // Two equal numbers need not be copies of each other.
  const keys = Object.keys(exports ?? {}).filter(
    (key) =>
      (isObject(value) || key === binding.name) &&
      Object.is(Object.getOwnPropertyDescriptor(exports, key)!.value, value),
  );
  for (const key of keys)
    places.push({ read: () => exports![key], write: (next) => void Reflect.set(exports!, key, next) });
  const isExported = binding.exports || keys.length > 0 || exports === value;
  if (!isExported || !isObject(value) || binding.required) return places;
  for (const importer of listModules().map(LoadedModule.of)) {
    const required = importer.data.bindings.filter(
      (other) => other.required && !other.fixed && importer.read(other) === value,
    );
    places.push(...required.map((other) => placeOf(importer, other)));
  }
  return places;
}

/** The assignments to a name that have yet to be undone, oldest first. */
const assignments = new WeakMap<BindingData, { owner: Scope; before: unknown }[]>();

/** A variable has one value for all tests, so two that run at the same time cannot both set it. */
export function checkAssignable(module: LoadedModule, binding: BindingData): void {
  module.checkWritable(binding);
  const scope = currentScope();
  const rival = assignments
    .get(binding)
    ?.find(({ owner }) => !owner.ended && !owner.encloses(scope) && !scope.encloses(owner));
  if (!rival) return;
  throw new UnprivateError(`${module.label(binding)} has been set by "${rival.owner.title}", which is still running.`, {
    hint: 'A variable has one value for all tests. Run these tests one at a time, or stub a function that reads it.',
  });
}

export function assignUntilTestEnd(module: LoadedModule, binding: BindingData, value: unknown): void {
  const variable = asVariable(module, binding);
  const stack = assignments.get(binding) ?? [];
  const assignment = { owner: currentScope(), before: variable.read() };
  assignments.set(binding, stack);
  stack.push(assignment);
  variable.write(value);
  undoAfterTest(() => {
    const index = stack.indexOf(assignment);
    stack.splice(index, 1);
    // A later assignment stays, and will put back what this one found.
    if (stack[index]) stack[index].before = assignment.before;
    else variable.write(skipRestored(assignment.before));
  });
}
