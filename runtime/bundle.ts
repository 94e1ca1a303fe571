/**
 * The root of the runtime's bundle. The first copy that loads in a realm serves all later ones: a second installation,
 * or this one after `jest.resetModules()`. So they share their state, and know each other's classes and mocks.
 */
import { UnprivateError } from './errors.js';

/** The modules that are loaded by name. The build writes a file for each, which calls {@link load}. */
export const entries = {
  index: (): object => require('./index.js'),
  'runner-hooks': (): object => require('./runner-hooks.js'),
  'mock-fs': (): object => require('./mock-fs.js'),
  engine: (): object => require('./fs/_internals/engine.js'),
  'background-worker': (): object => require('./lifecycle/_internals/background-worker.js'),
};

const FIRST_COPY = Symbol.for('unprivate.runtime');

const realm = globalThis as { [FIRST_COPY]?: typeof entries };
if (!realm[FIRST_COPY]) Object.defineProperty(realm, FIRST_COPY, { value: entries, configurable: true });

/**
 * Loads a module of the first copy.
 * @param names - What this copy's module exports. The first copy may be an older version that lacks some of them.
 */
export function load(entry: keyof typeof entries, names: readonly string[] = []): object {
  const exported = realm[FIRST_COPY]![entry]();
  const missing = names.filter((name) => !(name in exported));
  return missing.length === 0 ? exported : Object.assign(Object.fromEntries(missing.map(refuse)), exported);
}

function refuse(name: string): [string, () => never] {
  return [
    name,
    (): never => {
      throw new UnprivateError(`Two versions of unprivate are loaded, and the one that came first has no ${name}.`, {
        hint: 'Install one version. "npm ls unprivate" shows where each comes from.',
      });
    },
  ];
}
