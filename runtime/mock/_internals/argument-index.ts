/**
 * Files things by the primitive values in a list of arguments, so that a call is compared with a few expectations and
 * not with thousands. `with('tea', { id: 1, at: anything() })` is filed under the paths `[0]` and `[1].id`, and there
 * under `'tea'` and `1`. A lookup may return too much, never too little.
 */
import { isObject } from '../../reflect/member.js';
import { isRecord } from './value-kinds.js';

type Path = readonly string[];

/** The entries that have their primitives at the same paths. */
interface Shape<Entry> {
  readonly paths: readonly Path[];
  readonly entries: Map<string, Entry>;
}

const DEEPEST = 4;
const MOST_PATHS = 16;

export class ArgumentIndex<Entry> {
  readonly #shapes = new Map<string, Shape<Entry>>();

  /** The entry for these expected arguments. That for an empty list is found by every call. */
  require(expected: readonly unknown[], create: () => Entry): Entry {
    const paths = listPaths(expected, []);
    const name = JSON.stringify(paths);
    if (!this.#shapes.has(name)) this.#shapes.set(name, { paths, entries: new Map() });
    const { entries } = this.#shapes.get(name)!;
    const key = readKey(expected, paths)!;
    if (!entries.has(key)) entries.set(key, create());
    return entries.get(key)!;
  }

  /** The entries that may match a call. */
  find(args: readonly unknown[]): Entry[] {
    return [...this.#shapes.values()].flatMap(({ paths, entries }) => {
      const key = readKey(args, paths);
      if (key === undefined) return [...entries.values()];
      return entries.has(key) ? [entries.get(key)!] : [];
    });
  }
}

/** The paths of the primitives in arrays and plain objects. */
function listPaths(container: object, prefix: Path, paths: Path[] = []): Path[] {
  const properties = Object.entries(Object.getOwnPropertyDescriptors(container)).sort(([a], [b]) => (a < b ? -1 : 1));
  // Such an object may be another library's matcher, whose properties say nothing of what it matches.
  const hasMethods = !Array.isArray(container) && properties.some(([, { value }]) => typeof value === 'function');
  for (const [key, { value, enumerable }] of hasMethods ? [] : properties) {
    if (!enumerable || value === undefined || paths.length === MOST_PATHS) continue;
    if (!isObject(value)) paths.push([...prefix, key]);
    else if (isData(value) && prefix.length < DEEPEST) listPaths(value, [...prefix, key], paths);
  }
  return paths;
}

/** The primitives at these paths, as text. Undefined if something else is there, which only a comparison can judge. */
function readKey(args: readonly unknown[], paths: readonly Path[]): string | undefined {
  let key = '';
  for (const path of paths) {
    let value: unknown = args;
    for (const step of path) {
      if (!isObject(value)) break;
      const property = Object.getOwnPropertyDescriptor(value, step);
      if (!property || !('value' in property)) return undefined;
      value = property.value;
    }
    if (isObject(value)) return undefined;
    key += `${String(value)},`;
  }
  return key;
}

function isData(value: object): boolean {
  return Array.isArray(value) || isRecord(value);
}
