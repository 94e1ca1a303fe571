import type { ClassData } from '../../class-description.js';
import { UnprivateError } from '../errors.js';
import { suggest } from '../suggest.js';
import { listFiles, TURN_IT_ON } from './_internals/registry.js';
import type { Class } from './types.js';

export interface LoadedClass {
  readonly name: string;
  /** The absolute path of the source file. */
  readonly file: string;
  /** The first class that this declaration made, unless it has been collected. */
  readonly type: Class | undefined;
  /** How often the declaration has been evaluated: more than once inside a mixin or a factory. */
  readonly count: number;
}

/** Every transformed class declaration that has been evaluated, exported or not. */
export function listLoadedClasses(): LoadedClass[] {
  return listFiles().flatMap(({ path, sites }) =>
    sites.flatMap((site) => {
      if (!site) return [];
      const { name } = JSON.parse(site.description) as ClassData;
      return { name, file: path, type: site.first.deref(), count: site.count };
    }),
  );
}

export function findClassByName(name: string): Class {
  const loaded = listLoadedClasses().filter((candidate) => candidate.name !== '');
  const matches = loaded.filter((candidate) => candidate.name === name && (candidate.type || candidate.count > 1));
  const [first] = matches;
  if (first?.type && first.count === 1 && matches.length === 1) return first.type;
  if (first) {
    const places = matches.map(({ file, count }) => (count > 1 ? `${file} (made ${count} times)` : file));
    throw new UnprivateError(`More than one loaded class is named "${name}".`, {
      hint: `${places.join('\n')}\nPass the class itself, or an instance of it.`,
    });
  }
  const names = loaded.map((candidate) => candidate.name).filter((other) => other !== name);
  const hint =
    loaded.length === 0
      ? `No class built with the transformer has been loaded. ${TURN_IT_ON}`
      : `${suggest(name, names)} A name finds a class once its file has been imported, if it was built with the transformer.`;
  throw new UnprivateError(`No loaded class is named "${name}".`, { hint: hint.trim() });
}
