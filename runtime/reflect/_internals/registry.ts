import type { StampRegistry } from '../../../build-stamp.js';
import {
  FORMAT,
  REGISTRY_KEY,
  type ClassRecord,
  type FileRecord,
  type ModuleRecord,
  type Registry,
} from '../../../class-description.js';
import { UnprivateError } from '../../errors.js';
import { checkStamps, MAY_BE_STALE } from './stale-build.js';

const KEY = Symbol.for(REGISTRY_KEY);

export const TURN_IT_ON =
  'Turn it on in the test config: "plugins": [{ "transform": "unprivate/transformer" }], compiled with tspc. ' +
  '"npx unprivate init" sets this up for your runner. Run "npx unprivate doctor" to see why it is off.\n' +
  MAY_BE_STALE;

/** Transformed code creates the registry, so there is none until a transformed class has loaded. */
function readRegistry(): Registry | undefined {
  const registry = (globalThis as { [KEY]?: Registry & StampRegistry })[KEY];
  if (registry) checkStamps(registry);
  return registry;
}

export function findRecord(prototype: object): ClassRecord | undefined {
  const record = readRegistry()?.classes.get(prototype);
  if (record) checkFormat(record.file);
  return record;
}

export function listFiles(): FileRecord[] {
  return [...(readRegistry()?.files.values() ?? [])].map(checkFormat);
}

/** The latest copy of each loaded module that the option `modules` covers. */
export function listModules(): ModuleRecord[] {
  return [...(readRegistry()?.modules?.values() ?? [])].map(checkFormat);
}

function checkFormat<T extends FileRecord | ModuleRecord>(file: T): T {
  if (file.format === FORMAT) return file;
  throw new UnprivateError(`${file.path} was built by another version of unprivate.`, {
    hint: 'Delete the test build and compile it again.',
  });
}
