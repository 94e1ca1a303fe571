import { inspect, types } from 'node:util';
import { getClassInfo, type ClassInfo } from './class-info.js';

/** What a built-in holds outside of its enumerable properties. */
export type Content =
  | { readonly kind: 'none' | 'node' | 'unreadable' }
  | { readonly kind: 'value'; readonly value: unknown }
  | { readonly kind: 'numbers'; readonly numbers: NodeJS.TypedArray }
  | { readonly kind: 'map'; readonly collection: ReadonlyMap<unknown, unknown> }
  | { readonly kind: 'set'; readonly collection: ReadonlySet<unknown> }
  | { readonly kind: 'error' };

const NONE: Content = { kind: 'none' };
const UNREADABLE: Content = { kind: 'unreadable' };

const value = (held: unknown): Content => ({ kind: 'value', value: held });
const unbox = (type: Function) => (object: object) => value(type.prototype.valueOf.call(object));
const text = (object: object): Content => value(String(object));
const bytes = (buffer: ArrayBufferLike): Content => ({ kind: 'numbers', numbers: new Uint8Array(buffer) });

/** By the name of the class. A proxy of a collection has no entries of its own, so it is read through its methods. */
const READERS: Record<string, ((object: any) => Content) | undefined> = {
  Map: (map) => ({
    kind: 'map',
    collection: new Map(types.isMap(map) ? Map.prototype.entries.call(map) : map.entries()),
  }),
  Set: (set) => ({
    kind: 'set',
    collection: new Set(types.isSet(set) ? Set.prototype.values.call(set) : set.values()),
  }),
  Date: unbox(Date),
  Number: unbox(Number),
  String: unbox(String),
  Boolean: unbox(Boolean),
  BigInt: unbox(BigInt),
  Symbol: unbox(Symbol),
  RegExp: (pattern) => (types.isRegExp(pattern) ? text(new RegExp(pattern)) : UNREADABLE),
  Error: () => ({ kind: 'error' }),
  TypedArray: (numbers) => (types.isTypedArray(numbers) ? { kind: 'numbers', numbers } : UNREADABLE),
  ArrayBuffer: (buffer) => (types.isAnyArrayBuffer(buffer) ? bytes(buffer) : UNREADABLE),
  SharedArrayBuffer: (buffer) => (types.isAnyArrayBuffer(buffer) ? bytes(buffer) : UNREADABLE),
  DataView: (view) => ({ kind: 'numbers', numbers: new Uint8Array(view.buffer, view.byteOffset, view.byteLength) }),
  URL: text,
  URLSearchParams: text,
  Headers: (headers) => ({ kind: 'map', collection: group(headers) }),
  FormData: (form) => ({ kind: 'map', collection: group(form) }),
};

/** The classes of `Temporal`, and `Intl.Locale`, whose text is their whole state. */
const COMPARED_AS_TEXT =
  /^(Plain(Date|Time|DateTime|YearMonth|MonthDay)|ZonedDateTime|Instant|Duration|TimeZone|Calendar|Locale)$/;

export function readContent(object: object, { builtIns, isNode }: ClassInfo): Content {
  if (isNode) return { kind: 'node' };
  if (builtIns.length === 0) return types.isNativeError(object) ? { kind: 'error' } : NONE;
  const name = builtIns.find((candidate) => Object.hasOwn(READERS, candidate));
  try {
    if (name) return READERS[name]!(object);
    return COMPARED_AS_TEXT.test(builtIns[0]!) ? text(object) : UNREADABLE;
  } catch {
    return UNREADABLE;
  }
}

/** The one value that a built-in stands for, such as the text of a `URL`. Undefined for any other object. */
export function readBuiltInValue(object: object): unknown {
  const content = readContent(object, getClassInfo(object));
  return content.kind === 'value' ? content.value : undefined;
}

/** The keys that say what an error is, though they are not enumerable. Its stack only says where it was made. */
export function listErrorKeys(error: object): string[] {
  return ['name', 'message', ...['cause', 'errors'].filter((key) => Object.hasOwn(error, key))];
}

/** The enumerable own keys of an object, symbols last, without those that stand for its content. */
export function listKeys(object: object, info: ClassInfo, content: Content): (string | symbol)[] {
  // Frameworks hang their own records on a node, under names such as `__reactFiber$…` and `_$litPart$`.
  if (content.kind === 'node') return Object.keys(object).filter((key) => !/^(\d+$|_[_$])/.test(key));
  const isTypedArray = content.kind === 'numbers' && content.numbers === object;
  // `URL` and its like keep their state under symbols too, with caches among it.
  if (content.kind !== 'none' && !isTypedArray && info.isBuiltIn && !info.intrinsic) return Object.keys(object);
  let keys: (string | symbol)[] = isTypedArray ? listNamedKeys(content.numbers) : Object.keys(object);
  if (content.kind === 'value' && types.isStringObject(object)) keys = keys.slice(String(content.value).length);
  else if (content.kind === 'error') keys = keys.filter((key) => key !== 'stack');
  for (const symbol of Object.getOwnPropertySymbols(object)) {
    if (Object.prototype.propertyIsEnumerable.call(object, symbol)) keys.push(symbol);
  }
  return keys;
}

/** The keys of a typed array that are not indexes. */
function listNamedKeys(numbers: NodeJS.TypedArray): string[] {
  const length = Reflect.get(Uint8Array.prototype, 'length', numbers) as number;
  return isLongWithoutNames(numbers, length) ? [] : Object.keys(numbers).slice(length);
}

/** Listing the indexes of a long list, only to find its other keys, is slow. Node's `inspect` can tell that it has none. */
export function isLongWithoutNames(list: object, length: number): boolean {
  if (length <= 1000 || !globalThis.process?.versions?.node || types.isProxy(list)) return false;
  return /\[ \.\.\. \d+ more items \]$/.test(inspect(list, { maxArrayLength: 0, depth: 0, customInspect: false }));
}

function group(pairs: Iterable<[string, unknown]>): Map<string, unknown> {
  const groups = new Map<string, unknown[]>();
  for (const [name, held] of pairs) if (!groups.get(name)?.push(held)) groups.set(name, [held]);
  return new Map([...groups].map(([name, all]) => [name, all.length > 1 ? all : all[0]]));
}
