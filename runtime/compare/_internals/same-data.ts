import { readOpaqueLabel } from '../opaque-objects.js';
import { getClassInfo, type ClassInfo } from './class-info.js';
import { findMatcher } from './matchers.js';
import { getStateUsage } from './state-usage.js';

type Indexed = Record<string, unknown>;

const MOST_VALUES = 200;

const { getOwnPropertySymbols, getPrototypeOf, keys: listKeys } = Object;
const { toString } = Object.prototype;

let budget = 0;

/**
 * A shortcut for the elements of a long array: whether two values are small trees of plain data and exactly equal.
 * False means only that the full comparison has to decide.
 */
export function isSameData(actual: unknown, expected: unknown): boolean {
  budget = MOST_VALUES;
  return compare(actual, expected);
}

function compare(actual: unknown, expected: unknown): boolean {
  if (typeof expected !== 'object' || expected === null) return Object.is(actual, expected);
  // An object that both sides share may close a cycle on one side only.
  if (typeof actual !== 'object' || actual === null || actual === expected) return false;
  if (readOpaqueLabel(actual) !== undefined || readOpaqueLabel(expected) !== undefined) return false;
  const prototype: unknown = getPrototypeOf(expected);
  if (getPrototypeOf(actual) !== prototype) return false;
  const isArray = Array.isArray(expected);
  if (isArray) {
    if (prototype !== Array.prototype || !Array.isArray(actual) || actual.length !== expected.length) return false;
    if (expected.length > budget) return false;
  } else if (toString.call(actual) !== '[object Object]' || toString.call(expected) !== '[object Object]') return false;
  const keys = listKeys(actual);
  const wanted = listKeys(expected);
  if (keys.length !== wanted.length || (budget -= keys.length + 1) < 0) return false;
  if (!isArray && prototype !== Object.prototype) {
    if (keys.length === 0 || !hasOnlyProperties(getClassInfo(expected)) || findMatcher(expected)) return false;
  }
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index]!;
    if (key !== wanted[index] || !compare((actual as Indexed)[key], (expected as Indexed)[key])) return false;
  }
  return getOwnPropertySymbols(actual).length === 0 && getOwnPropertySymbols(expected).length === 0;
}

function hasOnlyProperties(info: ClassInfo): boolean {
  if (info.isNode || info.builtIns.length > 0 || info.hasHashPrivateFields || info.untransformedNames.size > 0)
    return false;
  const { isParsed, usesWeakMap, weakMaps, passesThis, definesProperties } = getStateUsage(info);
  return isParsed && !usesWeakMap && weakMaps.length === 0 && !passesThis && !definesProperties;
}
