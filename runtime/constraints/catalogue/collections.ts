import { types } from 'node:util';
import { print } from '../../compare/print.js';
import { containing, refusePairs } from '../_internals/containing.js';
import { explainUnsearchable, findEntry, judgeKey, judgeProperty } from '../_internals/keys.js';
import { each } from '../_internals/modifiers.js';
import { judgeSize } from '../_internals/read-file.js';
import { aType } from '../_internals/type-names.js';
import { listValues } from '../collection-access.js';
import { define, definePredicate } from '../definition.js';
import {
  aCollection,
  aCount,
  aFileUrl,
  anAwaitedObject,
  anyValue,
  aRegExp,
  aString,
  aBoolean,
  either,
  isPlain,
  kind,
  kindOf,
  nullable,
  options,
  refuseKind,
  refuseWrapped,
} from '../kinds.js';
import { inapplicable, type Mismatch, type Verdict } from '../rule.js';
import { containsText } from '../text.js';
import { valueTypes } from './value-types.js';

type PatternCount = readonly [pattern: RegExp, count: number | null];

const aSized = kind<string | object>(
  'a string, a collection or an object with a length or a size',
  (value) => sizeOf(value) !== undefined,
  aCollection.hint,
);
const aPatternTable = kind(
  'an array or an object of RegExps',
  (value) => (Array.isArray(value) || isPlain(value)) && Object.values(value).every(aRegExp.has),
);
const aCountTable = kind('an array or a Map of [RegExp, count or null]', (value) => {
  const isPair = (pair: unknown): boolean =>
    Array.isArray(pair) && aRegExp.has(pair[0]) && (pair[1] === null || aCount.has(pair[1]));
  return (Array.isArray(value) || types.isMap(value)) && [...value].every(isPair);
});

function sizeOf(value: unknown): number | undefined {
  if (typeof value === 'string' || Array.isArray(value) || types.isTypedArray(value)) return value.length;
  if (aCollection.has(value)) return listValues(value).length;
  return anAwaitedObject.has(value) && typeof value !== 'function'
    ? ['length', 'size'].map((key) => Reflect.get(value, key)).find(aCount.has)
    : undefined;
}

function hasSize(size: number | undefined, wanted: number | undefined): Verdict {
  return size === wanted || { reason: `It has ${size}.` };
}

function isMatch(value: unknown, pattern: RegExp): boolean {
  return ['string', 'number', 'bigint'].includes(typeof value) && containsText(String(value), pattern);
}

/** The verdict for a value that a pattern was not tried on, although there may be matching text inside it. */
function refuseUnsearched(value: unknown, pattern: RegExp): Mismatch | undefined {
  const mayMatch = kindOf(value) !== 'bytes' || containsText(new TextDecoder().decode(value as Uint8Array), pattern);
  return mayMatch ? refuseWrapped(value) : undefined;
}

function refuseHiddenText(collection: object, pattern: RegExp): Mismatch | undefined {
  if (kindOf(collection) === 'pairs') return refusePairs();
  const values = kindOf(collection) === 'bytes' ? [collection] : listValues(collection);
  return values.map((value) => refuseUnsearched(value, pattern)).find(Boolean);
}

function judgeSomeMatch(collection: object, pattern: RegExp): Verdict {
  if (listValues(collection).some((value) => isMatch(value, pattern))) return true;
  return refuseHiddenText(collection, pattern) ?? { reason: `Nothing matches ${print(pattern)}.` };
}

function judgeMatchUnder(object: object, key: string, pattern: RegExp): Verdict {
  const read = findEntry(object, key);
  const obstacle = !read && explainUnsearchable(object, key);
  if (obstacle) return inapplicable(obstacle);
  const value = read?.();
  if (isMatch(value, pattern)) return true;
  return refuseUnsearched(value, pattern) ?? { reason: `Nothing under ${print(key)} matches ${print(pattern)}.` };
}

const hasKey = define(anAwaitedObject, [anyValue], (key: unknown) => ({
  describe: () => `has the key ${print(key)}`,
  judge: (actual) => judgeKey(actual, key),
}));

export const collections = {
  /** A string, a `Buffer` or the file of a `file:` URL has this text, or a collection has an equal value; with `strict`, that very value. */
  contains: define(
    either(either(aString, aFileUrl), aCollection),
    [anyValue, nullable(either(aBoolean, options({ strict: aBoolean, ignoreCase: aBoolean })))],
    (needle: unknown, strict?: { strict?: boolean; ignoreCase?: boolean } | boolean | null) =>
      containing(needle, typeof strict === 'boolean' ? { strict, ignoreCase: !strict } : (strict ?? {})),
  ),
  /** One of its values is deeply equal to this one. */
  containsEqual: define(aCollection, [anyValue], (value: unknown) => containing(value, {}, true)),
  /** One of its values is this very one. */
  containsIdentical: define(aCollection, [anyValue], (value: unknown) => containing(value, { strict: true })),
  /** All its values are of this class or type, as in `isTypeOf`. */
  containsOnly: define(aCollection, [aType], (type: string | Function) => each(valueTypes.isTypeOf.create(type))),
  /** Has this many values. */
  count: define(aSized, [aCount], (count: number) => ({
    describe: () => `has a count of ${count}`,
    judge: (actual) => hasSize(sizeOf(actual), count),
  })),
  /** A string has this `length`, a collection this many values, or the file of a `file:` URL this many bytes. */
  lengthEquals: define(either(aFileUrl, aSized), [aCount], (length: number) => ({
    describe: () => `has a length of ${length}`,
    judge: (actual) => (aFileUrl.has(actual) ? judgeSize(actual, length) : hasSize(sizeOf(actual), length)),
  })),
  /** Has as many values as the other. */
  sameSize: define(aSized, [aSized], (other: string | object) => ({
    describe: () => `has a count of ${sizeOf(other)}`,
    judge: (actual) => hasSize(sizeOf(actual), sizeOf(other)),
  })),
  /** A string or a collection with nothing in it. */
  isEmpty: definePredicate(aSized, 'is empty', (actual) => sizeOf(actual) === 0),
  /** Its `has()` says so, as that of a `Map`, a `Set` or `Headers` does, or it has the member, private or not. */
  hasKey,
  /** The same as `hasKey`. */
  arrayHasKey: hasKey,
  /** Like `hasKey`, but the getters and methods of a collection count too, and a store with no `has()` is not refused. */
  objectHasProperty: define(anAwaitedObject, [anyValue], (key: unknown) => ({
    describe: () => `has the property ${print(key)}`,
    judge(actual) {
      const verdict = judgeKey(actual, key);
      return verdict === true || types.isMap(actual) || types.isSet(actual) ? verdict : judgeProperty(actual, key);
    },
  })),
  /** Each pattern of an object matches the value under its key. Each pattern of an array matches some value. */
  subsetMatches: define(anAwaitedObject, [aPatternTable], (patterns: readonly RegExp[] | Record<string, RegExp>) => ({
    describe: () => `has values that match ${print(patterns)}`,
    judge(actual) {
      const isList = Array.isArray(patterns);
      if (isList && !aCollection.has(actual)) return refuseKind(aCollection, actual);
      for (const [key, pattern] of Object.entries(patterns)) {
        const verdict = isList ? judgeSomeMatch(actual, pattern) : judgeMatchUnder(actual, key, pattern);
        if (verdict !== true) return verdict;
      }
      return true;
    },
  })),
  /** Each pattern matches exactly that many values, or with `null` at least one. */
  matchesCountEquals: define(
    aCollection,
    [aCountTable],
    (counts: readonly PatternCount[] | ReadonlyMap<RegExp, number | null>) => ({
      describe: () => `has matches in the numbers ${print(counts)}`,
      judge(actual) {
        for (const [pattern, wanted] of counts) {
          const found = listValues(actual).filter((value) => isMatch(value, pattern)).length;
          const refusal = (wanted !== null || found === 0) && refuseHiddenText(actual, pattern);
          if (refusal) return refusal;
          if (wanted === null ? found === 0 : found !== wanted)
            return { reason: `${print(pattern)} matches ${found}.` };
        }
        return true;
      },
    }),
  ),
};
