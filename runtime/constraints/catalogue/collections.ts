import { types } from 'node:util';
import { print } from '../../compare/print.js';
import { createLooseComparer } from '../_internals/compare-loosely.js';
import { explainUnsearchable, findEntry, judgeKey, judgeProperty } from '../_internals/keys.js';
import { each } from '../_internals/modifiers.js';
import { judgeSize, judgeText } from '../_internals/read-file.js';
import { containsValue } from '../_internals/search-values.js';
import { aType } from '../_internals/type-names.js';
import { listValues } from '../collection-access.js';
import { define, definePredicate } from '../definition.js';
import {
  aCollection,
  aCount,
  aFileUrl,
  anObject,
  anyValue,
  aRegExp,
  aString,
  aBoolean,
  either,
  isPlain,
  kind,
  nullable,
  options,
} from '../kinds.js';
import { inapplicable, type Rule, type Verdict } from '../rule.js';
import { caseNote, foldCase, containsText } from '../text.js';
import { valueTypes } from './value-types.js';

type PatternCount = readonly [pattern: RegExp, count: number | null];

const aSized = kind<string | object>(
  'a string, a collection or an object with a length or a size',
  (value) => sizeOf(value) !== undefined,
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
  return anObject.has(value) && typeof value !== 'function'
    ? ['length', 'size'].map((key) => Reflect.get(value, key)).find(aCount.has)
    : undefined;
}

function hasSize(size: number | undefined, wanted: number | undefined): Verdict {
  return size === wanted || { reason: `It has ${size}.` };
}

function isMatch(value: unknown, pattern: RegExp): boolean {
  return ['string', 'number', 'bigint'].includes(typeof value) && containsText(String(value), pattern);
}

function containing(
  needle: unknown,
  { strict, ignoreCase }: { strict?: boolean; ignoreCase?: boolean } = {},
): Rule<string | object> {
  const searchText = (text: string): Verdict =>
    typeof needle === 'string'
      ? foldCase(text, ignoreCase).includes(foldCase(needle, ignoreCase))
      : inapplicable('A text contains only strings.');
  const how = strict ? 'identity' : ignoreCase ? createLooseComparer({ ignoreCase }) : undefined;
  return {
    describe: () => `contains ${print(needle)}${strict ? ' itself' : ''}${caseNote(ignoreCase)}`,
    judge(actual) {
      if (typeof actual === 'string') return searchText(actual);
      return aFileUrl.has(actual) ? judgeText(actual, searchText) : containsValue(actual, needle, how);
    },
  };
}

const hasKey = define(anObject, [anyValue], (key: unknown) => ({
  describe: () => `has the key ${print(key)}`,
  judge: (actual) => judgeKey(actual, key),
}));

export const collections = {
  /** A string or the file of a `file:` URL has this text, or a collection has an equal value; with `strict`, that very value. */
  contains: define(
    either(either(aString, aFileUrl), aCollection),
    [anyValue, nullable(either(aBoolean, options({ strict: aBoolean, ignoreCase: aBoolean })))],
    (needle: unknown, strict?: { strict?: boolean; ignoreCase?: boolean } | boolean | null) =>
      containing(needle, typeof strict === 'boolean' ? { strict, ignoreCase: !strict } : (strict ?? {})),
  ),
  /** One of its values is deeply equal to this one. */
  containsEqual: define(aCollection, [anyValue], (value: unknown) => containing(value)),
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
  objectHasProperty: define(anObject, [anyValue], (key: unknown) => ({
    describe: () => `has the property ${print(key)}`,
    judge(actual) {
      const verdict = judgeKey(actual, key);
      return verdict === true || types.isMap(actual) || types.isSet(actual) ? verdict : judgeProperty(actual, key);
    },
  })),
  /** Each pattern of an object matches the value under its key. Each pattern of an array matches some value. */
  subsetMatches: define(anObject, [aPatternTable], (patterns: readonly RegExp[] | Record<string, RegExp>) => ({
    describe: () => `has values that match ${print(patterns)}`,
    judge(actual) {
      const isList = Array.isArray(patterns);
      if (isList && !aCollection.has(actual)) return inapplicable(`It is not ${aCollection.name}.`);
      const values = isList ? listValues(actual) : [];
      const unmet = Object.entries(patterns).find(([key, pattern]) =>
        (isList ? values : [findEntry(actual, key)?.()]).every((value) => !isMatch(value, pattern)),
      );
      const obstacle = unmet && !isList && !findEntry(actual, unmet[0]) && explainUnsearchable(actual, unmet[0]);
      if (obstacle) return inapplicable(obstacle);
      return !unmet || { reason: `Nothing ${isList ? '' : `under ${print(unmet[0])} `}matches ${print(unmet[1])}.` };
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
          if (wanted === null ? found === 0 : found !== wanted)
            return { reason: `${print(pattern)} matches ${found}.` };
        }
        return true;
      },
    }),
  ),
};
