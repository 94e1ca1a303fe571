import { isObject } from '../../reflect/member.js';
import { getClassInfo, type ClassInfo } from './class-info.js';
import { ABSENT, Pair, type Comparer, type Parts } from './pair.js';
import { getStateUsage, type Reader, type StateUsage } from './state-usage.js';

const MOST_ITERATED = 1_000_000;

const NOTHING = Symbol('nothing');

/**
 * Compares the state that two instances keep outside their enumerable properties and `#fields`: in a `WeakMap`, or in
 * properties that are not enumerable. What cannot be read directly is compared through what the instances show.
 * @param fields - Whether they have fields, which have been compared already.
 */
export function* compareExternalState(
  actual: object,
  expected: object,
  compare: Comparer,
  info: ClassInfo,
  fields: 'some' | 'none' | 'unreadable',
): Parts {
  const usage = getStateUsage(info);
  const hasFields = fields === 'some';
  const properties = listOtherProperties(actual, expected, compare, hasFields);
  // An instance under a symbol is usually a framework's record of the instance, with ids and caches in it.
  const isState = (pair: Pair): boolean => usage.definesComputedKeys || !isUserInstance(pair.actual);
  for (const pair of properties) if (isState(pair)) yield pair;
  // Each object of jsdom is a tagged wrapper around such a record, which there is its whole state.
  const isWrapper = Symbol.toStringTag in actual && !properties.every(isState);
  const needsReaders = usage.usesWeakMap || !hasFields || isWrapper || hasUnlistedNames(actual, usage);
  const maps = usage.weakMaps.filter((map) => map.has(actual) && map.has(expected));
  if (!needsReaders && !usage.passesThis && usage.isParsed && maps.length === 0) return true;

  let isShown = false;
  for (const reader of usage.readers) {
    if (!needsReaders && worksOnCopy(actual, reader) && worksOnCopy(expected, reader)) continue;
    const [value, wanted, again] = [actual, expected, actual].map((object) => read(object, reader));
    // A clock or a counter says nothing of the state.
    if (value === NOTHING || wanted === NOTHING || (!isObject(value) && !Object.is(value, again))) continue;
    if (value !== again && isObject(value) && getClassInfo(value) === info) continue;
    isShown = true;
    const { key, isGetter } = reader;
    const step = isGetter ? key : () => (typeof key === 'string' ? `.${key}()` : '[Symbol.iterator]()');
    const pair = new Pair(value, wanted, compare, step);
    pair.isComputed = value !== again;
    yield pair;
  }
  if (!isShown && !hasFields) for (const pair of properties) if (!isState(pair)) yield pair;

  if (fields === 'unreadable') return uncertain(`The #fields of ${info.name} cannot be read here.`);
  if (!usage.isParsed) return uncertain(`The code of ${info.name} cannot be parsed, so it may keep state elsewhere.`);
  for (const map of maps) {
    // A map may hold a cache or an id as well as state, so a difference there settles nothing.
    if (yield new Pair(map.get(actual), map.get(expected), compare)) continue;
    return uncertain(`${info.name} keeps something in a WeakMap that differs, and does not show it.`);
  }
  if (usage.usesWeakMap && !(isShown && usage.isFullyShown)) {
    return uncertain(`${info.name} keeps state in a WeakMap, and does not show ${isShown ? 'all of ' : ''}it.`);
  }
  const showsNothing = !isShown && !hasFields && properties.length === 0;
  return (
    !(showsNothing && usage.passesThis) || uncertain(`${info.name} keeps its state elsewhere, and shows none of it.`)
  );
}

function uncertain(reason: string): { isUncertain: true; reason: () => string } {
  return { isUncertain: true, reason: () => reason };
}

/** The own data properties that are not enumerable: those under symbols, and in an object with no fields, all. */
function listOtherProperties(actual: object, expected: object, compare: Comparer, hasFields: boolean): Pair[] {
  const listKeys = hasFields ? Object.getOwnPropertySymbols : Reflect.ownKeys;
  const readOwn = (object: object, key: PropertyKey): unknown => {
    const descriptor = Object.getOwnPropertyDescriptor(object, key);
    const isData = descriptor && !descriptor.enumerable && 'value' in descriptor;
    return isData && typeof descriptor.value !== 'function' ? descriptor.value : ABSENT;
  };
  const keys = [...listKeys(expected), ...listKeys(actual)];
  if (keys.length === 0) return [];
  return [...new Set(keys)]
    .map((key) => new Pair(readOwn(actual, key), readOwn(expected, key), compare, key))
    .filter((pair) => pair.actual !== ABSENT || pair.expected !== ABSENT);
}

/** Whether the class gave the object properties that are not enumerable. They may be caches, so its readers decide. */
function hasUnlistedNames(object: object, { definesProperties }: StateUsage): boolean {
  return definesProperties && Object.getOwnPropertyNames(object).length > Object.keys(object).length;
}

function isUserInstance(value: unknown): boolean {
  return isObject(value) && getClassInfo(value).userClasses.length > 0;
}

/** What a reader gives, or `NOTHING` if that cannot be compared. */
function read(object: object, { key, isGetter }: Reader): unknown {
  try {
    if (key === Symbol.iterator) return 'next' in object ? NOTHING : take(object as Iterable<unknown>);
    const value: unknown = isGetter
      ? Reflect.get(object, key)
      : (Reflect.get(object, key) as () => unknown).call(object);
    if (value instanceof Promise) value.catch(() => {});
    return value === object || typeof value === 'function' || value instanceof Promise ? NOTHING : value;
  } catch {
    return NOTHING;
  }
}

function take(iterable: Iterable<unknown>): unknown {
  const values: unknown[] = [];
  for (const value of iterable) if (values.push(value) > MOST_ITERATED) return NOTHING;
  return values;
}

/** A reader that works on a copy uses only the properties. Running it on the object itself could fill a cache there. */
function worksOnCopy(object: object, reader: Reader): boolean {
  const copy = Object.create(
    Object.getPrototypeOf(object) as object,
    Object.getOwnPropertyDescriptors(object),
  ) as object;
  const value = read(copy, reader);
  return value !== NOTHING && value !== undefined;
}
