import { print } from '../../compare/print.js';
import { isNear } from '../_internals/compare-loosely.js';
import { isInPeriod, readPeriod } from '../_internals/datetime.js';
import { define, type Definition } from '../definition.js';
import { aDate, anAmount, aNumber, kind, nullable, optional } from '../kinds.js';
import { inapplicable, type Verdict } from '../rule.js';
import { isNumeric } from '../text.js';

type Ordered = number | bigint | Date;

const anOrdered = kind<Ordered>(
  'a number, a bigint or a valid Date',
  (value) => aNumber.has(value) || typeof value === 'bigint' || aDate.has(value),
  'To convert it, add function(Number). For the size of a collection, go on to its length or size.',
);
const aDecimal = kind<number | string>('a finite number or a string that spells one', (value) => isNumeric(value));
const aMoment = kind<Date | string | number>(
  'a Date, a timestamp or a date that starts with its year, such as "2024-03-02 09:23"',
  (value) => readPeriod(value) !== undefined,
  'To convert it, add insteadof((value) => new Date(value)).',
);

function compareWith(limit: Ordered, actual: Ordered, verdict: boolean): Verdict {
  return aDate.has(limit) === aDate.has(actual) ? verdict : inapplicable('A Date is compared only with a Date.');
}

function comparison(
  words: string,
  test: (actual: Ordered, limit: Ordered) => boolean,
): Definition<Ordered, [limit: Ordered]> {
  return define(anOrdered, [anOrdered], (limit: Ordered) => ({
    describe: () => `is ${words} ${print(limit)}`,
    judge: (actual) => compareWith(limit, actual, test(actual, limit)),
  }));
}

/** Half a unit of the last digit that is written. */
function inferDelta(decimal: number | string): number {
  const [digits = '', exponent = '0'] = String(decimal).toLowerCase().split('e');
  return Number(`5e${Number(exponent) - (digits.split('.')[1]?.length ?? 0) - 1}`);
}

const greaterThan = comparison('greater than', (actual, limit) => actual > limit);
const greaterThanOrEqual = comparison('at least', (actual, limit) => actual >= limit);
const lessThan = comparison('less than', (actual, limit) => actual < limit);
const lessThanOrEqual = comparison('at most', (actual, limit) => actual <= limit);

export const numbers = {
  /** `actual > limit` */
  greaterThan,
  /** `actual > limit` */
  gt: greaterThan,
  /** `actual >= limit` */
  greaterThanOrEqual,
  /** `actual >= limit` */
  gte: greaterThanOrEqual,
  /** `actual < limit` */
  lessThan,
  /** `actual < limit` */
  lt: lessThan,
  /** `actual <= limit` */
  lessThanOrEqual,
  /** `actual <= limit` */
  lte: lessThanOrEqual,
  /** From `min` to `max`, both included. */
  isBetween: define(anOrdered, [anOrdered, anOrdered], (min: Ordered, max: Ordered) => ({
    describe: () => `is between ${print(min)} and ${print(max)}`,
    judge: (actual) =>
      min > max
        ? inapplicable('The lower limit comes first.')
        : compareWith(min, actual, actual >= min && actual <= max),
  })),
  /** At most `delta` away. By default, it rounds to `expected`; a string such as `'1.50'` keeps its zeros. */
  closesTo: define(aNumber, [aDecimal, nullable(anAmount)], (expected: number | string, delta?: number | null) => {
    const limit = delta ?? inferDelta(expected);
    return {
      describe: () => `is within ${limit} of ${expected}`,
      judge: (actual) => isNear(actual, Number(expected), limit),
    };
  }),
  /** The same moment, or within the day, minute... that a string spells, give or take `delta` milliseconds. */
  datetimeEquals: define(
    aMoment,
    [aMoment, optional(anAmount)],
    (expected: Date | string | number, delta: number = 0) => ({
      describe: () => `is at ${print(expected)}${delta ? `, give or take ${delta} ms` : ''}`,
      judge: (actual) => isInPeriod(readPeriod(actual)!.start, readPeriod(expected)!, delta),
    }),
  ),
};
