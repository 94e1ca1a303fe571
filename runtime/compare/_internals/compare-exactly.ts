import { types } from 'node:util';
import { print } from '../print.js';
import { isLongWithoutNames, listErrorKeys, listKeys, readContent, type Content } from './built-in-content.js';
import { getClassInfo, type ClassInfo } from './class-info.js';
import { compareMaps, compareSets } from './compare-collections.js';
import { readNode } from './dom-nodes.js';
import { compareExternalState } from './external-state.js';
import { readHashPrivateFields } from './hash-private-fields.js';
import { ABSENT, Pair, type Parts, type Problem, type Progress, type Result } from './pair.js';
import { isSameData } from './same-data.js';

type Indexed = Record<PropertyKey, unknown>;

const { propertyIsEnumerable, toString } = Object.prototype;

/** `isSameData` is no longer tried on the elements of an array once it has been of no use this many times. */
const MOST_MISSES = 32;

const NO_CONTENT: Content = { kind: 'none' };

/** The comparer of `isEqual`. docs/equality.md has its rules. */
export function compareExactly(actual: unknown, expected: unknown, progress: Progress): Result | Parts {
  if (typeof actual !== 'object' || actual === null || typeof expected !== 'object' || expected === null) {
    return typeof actual === 'function' && typeof expected === 'function' && onlyItself('A function');
  }
  const info = getClassInfo(actual);
  const other = getClassInfo(expected);
  if (info !== other && (!info.intrinsic || info.intrinsic !== other.intrinsic)) return describeClasses(info, other);
  // The prototype does not tell `arguments` from an object, nor an array from an object that imitates one.
  if (Array.isArray(actual) !== Array.isArray(expected)) return { reason: () => 'Only one of them is a real array.' };
  if (info.intrinsic === 'Array' && Array.isArray(actual) && Array.isArray(expected)) {
    const hasOnlyElements = isLongAndDense(actual) && isLongAndDense(expected);
    return hasOnlyElements
      ? compareElements(actual, expected, progress)
      : compareProperties(actual, expected, progress, info, NO_CONTENT);
  }
  const [tag, wanted] = [toString.call(actual), toString.call(expected)];
  if (tag !== wanted) return { reason: () => `It is an ${tag}, and should be an ${wanted}.` };
  if (info.intrinsic === 'Object') return compareProperties(actual, expected, progress, info, NO_CONTENT);
  return compareInstances(actual, expected, progress, info);
}

function* compareInstances(actual: object, expected: object, progress: Progress, info: ClassInfo): Parts {
  const content = readContent(actual, info);
  const wanted = readContent(expected, info);
  if (content.kind === 'unreadable' || wanted.kind === 'unreadable') return onlyItself(`An instance of ${info.name}`);
  if (content.kind !== wanted.kind) return false;
  if (content.kind !== 'none') {
    const result = yield* compareContent(actual, expected, progress, content, wanted);
    if (result !== true) return result;
  }
  if (!(yield* compareProperties(actual, expected, progress, info, content, wanted))) return false;
  if (info.userClasses.length === 0) return true;
  const fields = readHashPrivateFields(actual, info);
  const wantedFields = readHashPrivateFields(expected, info);
  if (!fields || !wantedFields) {
    if (types.isProxy(actual) || types.isProxy(expected)) return onlyItself('A Proxy of an instance with #fields');
    return yield* compareExternalState(actual, expected, compareExactly, info, 'unreadable');
  }
  for (const [index, { name, value }] of wantedFields.entries()) {
    const field = fields[index]?.name === name ? fields[index].value : ABSENT;
    if (!Object.is(field, value)) yield new Pair(field, value, compareExactly, name);
  }
  const extra = fields[wantedFields.length];
  if (extra) yield new Pair(extra.value, ABSENT, compareExactly, extra.name);
  const hasFields = fields.length > 0 || content.kind !== 'none' || Object.keys(actual).length > 0;
  return yield* compareExternalState(actual, expected, compareExactly, info, hasFields ? 'some' : 'none');
}

function* compareContent(
  actual: object,
  expected: object,
  progress: Progress,
  content: Content,
  wanted: Content,
): Parts {
  switch (content.kind) {
    case 'value':
      if (!Object.is(content.value, (wanted as typeof content).value)) return false;
      if (types.isRegExp(actual)) yield propertyPair(actual, expected, 'lastIndex');
      return true;
    case 'numbers':
      return yield* compareNumbers(content.numbers, (wanted as typeof content).numbers, progress);
    case 'error': {
      const [keys, wantedKeys] = [listErrorKeys(actual), listErrorKeys(expected)];
      for (const key of new Set([...wantedKeys, ...keys])) {
        const read = (error: object, own: string[]): unknown => (own.includes(key) ? (error as Indexed)[key] : ABSENT);
        yield new Pair(read(actual, keys), read(expected, wantedKeys), compareExactly, key);
      }
      return true;
    }
    case 'map':
      return yield* compareMaps(content.collection, (wanted as typeof content).collection, compareExactly, progress);
    case 'set':
      return yield* compareSets(content.collection, (wanted as typeof content).collection, compareExactly, progress);
    default:
      yield new Pair(readNode(actual), readNode(expected), compareExactly, () => '');
      return true;
  }
}

function* compareNumbers(actual: NodeJS.TypedArray, expected: NodeJS.TypedArray, progress: Progress): Parts {
  const [type, wanted] = [actual, expected].map((array) =>
    Reflect.get(Uint8Array.prototype, Symbol.toStringTag, array),
  );
  if (type !== wanted) return { reason: () => `It is a ${type}, and should be a ${wanted}.` };
  progress.work += actual.length;
  for (let index = 0; index < Math.max(actual.length, expected.length); index++) {
    if (Object.is(actual[index], expected[index])) continue;
    yield new Pair(actual[index] ?? ABSENT, expected[index] ?? ABSENT, compareExactly, index);
  }
  return true;
}

function isLongAndDense(array: unknown[]): boolean {
  return array.length < 2 ** 27 && isLongWithoutNames(array, array.length) && !array.includes(undefined);
}

function* compareElements(actual: unknown[], expected: unknown[], progress: Progress): Parts {
  progress.work += expected.length;
  for (let index = 0, misses = 0; index < Math.max(actual.length, expected.length); index++) {
    const value = index < actual.length ? actual[index] : ABSENT;
    const wanted = index < expected.length ? expected[index] : ABSENT;
    if (Object.is(value, wanted) || (misses < MOST_MISSES && isSameData(value, wanted))) continue;
    misses++;
    yield new Pair(value, wanted, compareExactly, index);
  }
  return true;
}

/** Compares the own enumerable properties, among them the elements of an array. */
function* compareProperties(
  actual: object,
  expected: object,
  progress: Progress,
  info: ClassInfo,
  content: Content,
  wantedContent: Content = content,
): Parts {
  const keys = listKeys(actual, info, content);
  const wanted = listKeys(expected, info, wantedContent);
  progress.work += wanted.length;
  for (let index = 0; index < wanted.length; index++) {
    const key = wanted[index]!;
    const isThere = key === keys[index] || propertyIsEnumerable.call(actual, key);
    const value = isThere ? (actual as Indexed)[key] : ABSENT;
    const wantedValue = (expected as Indexed)[key];
    if (!Object.is(value, wantedValue)) yield new Pair(value, wantedValue, compareExactly, key);
  }
  if (keys.length !== wanted.length) {
    const extra = keys.find((key) => !propertyIsEnumerable.call(expected, key));
    if (extra === undefined) return false;
    yield new Pair((actual as Indexed)[extra], ABSENT, compareExactly, extra);
  }
  if (Array.isArray(actual) && actual.length !== (expected as unknown[]).length)
    yield propertyPair(actual, expected, 'length');
  return true;
}

function propertyPair(actual: object, expected: object, key: string): Pair {
  return new Pair((actual as Indexed)[key], (expected as Indexed)[key], compareExactly, key);
}

function onlyItself(what: string): Problem {
  return { reason: () => `${what} is equal only to itself.` };
}

function describeClasses(actual: ClassInfo, expected: ClassInfo): Problem {
  const name = (info: ClassInfo): string => info.name || 'Object';
  return {
    reason: () =>
      name(actual) === name(expected)
        ? `Their prototypes differ, though both are named ${print(name(actual))}. A module may have been loaded twice.`
        : `Its class is ${name(actual)}, and should be ${name(expected)}.`,
  };
}
