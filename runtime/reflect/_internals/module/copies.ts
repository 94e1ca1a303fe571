/**
 * An ES module exports its variables. `export default name`, `module.exports` and `const { name } = require()` hold
 * copies of their values instead, and those must follow when a test assigns to the name.
 */
import type { BindingData, RequiredData } from '../../../../class-description.js';
import { warn } from '../../../scope/notes.js';
import { isObject } from '../../member.js';
import { listModules } from '../registry.js';
import type { Variable } from '../stubs/stub-variable.js';
import { findRelative } from './find-by-path.js';
import { LoadedModule } from './loaded-module.js';

export type Place = Pick<Variable, 'read' | 'write'>;

/** The place of a name, and then those of the copies that it has now, at any remove. */
export function listPlaces(module: LoadedModule, binding: BindingData, seen = new Set<BindingData>()): Place[] {
  if (seen.has(binding) || binding.fixed) return [];
  seen.add(binding);
  const value = module.read(binding);
  const keys = module.listExportKeys(binding);
  const aliases = module.data.bindings.filter(
    (other) => other.copyOf === binding.name || binding.copyOf === other.name,
  );
  return [
    { read: () => module.read(binding), write: (next) => module.write(binding, next) },
    ...aliases.flatMap((other) => listPlaces(module, other, seen)),
    ...(module.isProperty(binding) ? [] : keys.flatMap((key) => placeOfExport(module, binding, key))),
    ...(keys.length === 0 ? [] : listModules().map(LoadedModule.of)).flatMap((importer) =>
      listCopiesIn(importer, module, keys, value).flatMap((copy) => listPlaces(importer, copy, seen)),
    ),
  ];
}

function placeOfExport(module: LoadedModule, binding: BindingData, key: string | undefined): Place[] {
  if (!module.commonJsExports) return [];
  if (module.canSetExport(key)) return [module.placeOfExport(key)];
  if (!binding.entry) warn(`${module.label(binding)} changes inside its module only: its export is read-only.`);
  return [];
}

/** The names by which a module holds one of the given exports of another. */
function listCopiesIn(
  importer: LoadedModule,
  source: LoadedModule,
  keys: (string | undefined)[],
  value: unknown,
): BindingData[] {
  if (importer === source) return [];
  const { bindings, commonJs, stars, imports } = importer.data;
  // Two equal numbers need not be copies of each other, so for those the path decides.
  const isSource = (from: string): boolean =>
    isObject(value) ||
    findRelative(from, importer.record.path).some((module) => module === source || module.sharesExportsWith(source));
  const takesKey = (required: RequiredData | undefined): boolean =>
    required !== undefined && keys.includes(required.key) && isSource(required.from);
  const passedOn = [
    ...commonJs.flatMap(({ key, required }) => (key !== undefined && takesKey(required) ? key : [])),
    ...(importer.commonJsExports && !importer.sharesExportsWith(source) && stars.some(isSource) ? keys : []),
  ];
  // Node gives an ES module copies of the exports of CommonJS.
  const imported = imports.filter(({ name, original = name, from, usedBy }) => {
    const key = original === 'default' ? undefined : original;
    return source.commonJsExports && usedBy === 'functions' && takesKey({ from, key });
  });
  return [
    ...bindings.filter(({ required }) => takesKey(required)),
    ...passedOn.flatMap((key) => (key === undefined ? undefined : importer.findProperty(key)) ?? []),
    ...imported.map(({ name }) => importer.require(name)),
  ].filter((copy) => Object.is(importer.peek(copy), value));
}
