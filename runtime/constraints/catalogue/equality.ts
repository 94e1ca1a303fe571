import { describeEquality } from '../../compare/constraint.js';
import { describeNonIdentity, judgeEquality } from '../../compare/equals.js';
import { print } from '../../compare/print.js';
import { createLooseComparer, type Tolerance } from '../_internals/compare-loosely.js';
import { define } from '../definition.js';
import { aBoolean, aFlag, anAmount, anObject, anyValue, either, nullable, options } from '../kinds.js';
import type { Rule } from '../rule.js';

type IsOptions = { delta?: number; canonicalize?: boolean; ignoreCase?: boolean };

const isOptions = options({ delta: anAmount, canonicalize: aBoolean, ignoreCase: aBoolean });

function looseRule(verb: string, expected: unknown, tolerance: Tolerance): Rule {
  const { delta, canonicalize, ignoreCase, subset } = tolerance;
  const notes = [delta && `give or take ${delta}`, canonicalize && 'in any order', ignoreCase && 'ignoring case'];
  const phrase = (start: string, text: string): string => [`${start} ${text}`, ...notes.filter(Boolean)].join(', ');
  const compare = createLooseComparer(tolerance);
  return {
    describe: () => phrase(verb, print(expected)),
    judge: (actual) => judgeEquality(actual, expected, compare, (text) => phrase(subset ? 'matches' : verb, text)),
    // A diff with a subset would mark all that the subset leaves out, so the runner gets only the parts that differ.
    details: subset ? undefined : { expected },
  };
}

const isIdentical = define(
  anyValue,
  [anyValue],
  (expected: unknown) => ({
    describe: () => `is identical to ${print(expected)}`,
    judge: (actual) => Object.is(actual, expected) || describeNonIdentity(actual, expected),
    details: { expected },
  }),
  { examinesError: true, acceptsPromise: true },
);

const equalsCanonicalizing = define(anyValue, [anyValue], (expected: unknown) =>
  looseRule('is equal to', expected, { canonicalize: true }),
);

const equalsIgnoreCase = define(anyValue, [anyValue], (expected: unknown) =>
  looseRule('is equal to', expected, { ignoreCase: true }),
);

export const equality = {
  /** Deeply equal, without coercion, `#fields` included. `expected` may hold constraints. */
  isEqual: define(
    anyValue,
    [anyValue],
    (expected: unknown) => ({
      describe: () => `is equal to ${print(expected)}`,
      judge: (actual) => judgeEquality(actual, expected),
      details: describeEquality(expected),
    }),
    { examinesError: true },
  ),
  /** The same value, perhaps in another form: `'1'` for 1, 0.1 + 0.2 for 0.3, an instance for its fields. */
  is: define(
    anyValue,
    [anyValue, nullable(either(anAmount, isOptions)), aFlag, aFlag],
    (expected: unknown, deltaOrOptions?: IsOptions | number | null, canonicalize?: boolean, ignoreCase?: boolean) => {
      const given = typeof deltaOrOptions === 'number' ? { delta: deltaOrOptions } : deltaOrOptions;
      return looseRule('is', expected, { canonicalize, ignoreCase, ...given, coerce: true });
    },
    { examinesError: true },
  ),
  /** The very same value, as `Object.is` decides. */
  isIdentical,
  /** The very same value, as `Object.is` decides. */
  isSame: isIdentical,
  /** Deeply equal, with numbers at most `delta` apart. */
  isEqualWithDelta: define(anyValue, [anyValue, anAmount], (expected: unknown, delta: number) =>
    looseRule('is equal to', expected, { delta }),
  ),
  /** Deeply equal, with arrays in any order. */
  equalsCanonicalizing,
  /** Deeply equal, with arrays in any order. */
  isEqualCanonicalizing: equalsCanonicalizing,
  /** Deeply equal, with strings in any case. */
  equalsIgnoreCase,
  /** Deeply equal, with strings in any case. */
  isEqualIgnoringCase: equalsIgnoreCase,
  /** Has all that `subset` has, at any depth. Keys may name private members. Arrays go by index unless `canonicalize`. */
  subsetEquals: define(
    anObject,
    [anObject, aFlag],
    (subset: object, canonicalize?: boolean) =>
      looseRule('contains the subset', subset, { subset: true, canonicalize }),
    { examinesError: true },
  ),
};
