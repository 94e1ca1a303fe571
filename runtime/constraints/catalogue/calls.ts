import { print } from '../../compare/print.js';
import { anErrorPattern, describeErrorPatterns, matchesError } from '../_internals/error-match.js';
import type { ErrorPattern } from '../argument-types.js';
import { define, type Definition } from '../definition.js';
import { callSubject } from '../evaluation.js';
import {
  aFlag,
  aFunction,
  anAmount,
  anAwaitedValue,
  aRegExp,
  aString,
  either,
  isError,
  kind,
  type Kind,
} from '../kinds.js';
import { ObservedCall } from '../observed-call.js';
import { inapplicable, type Verdict } from '../rule.js';
import { containsText } from '../text.js';

type Callable = (...args: any[]) => unknown;

/** Calling a generator function runs none of its body, so it would never throw, print or take time. */
const aRunnable = kind<Callable>(
  'a function that runs when it is called',
  (value) => aFunction.has(value) && !Object.prototype.toString.call(value).endsWith('GeneratorFunction]'),
  'Pass the work as a function: that(() => run()), or for a generator that(() => [...generate()]).',
);

function judgeThrow({ threw, value }: ObservedCall, patterns: ErrorPattern[]): Verdict {
  if (!threw) return { reason: `It returned ${print(value)}.` };
  return patterns.every((pattern) => matchesError(value, pattern)) || { reason: `It threw ${print(value)}.` };
}

function isThrowable(actual: unknown, patterns: ErrorPattern[]): boolean {
  return isError(actual) && patterns.every((pattern) => matchesError(actual, pattern));
}

/** A call that throws fails a constraint on its time or output, and the negation too. */
function judgeReturn(run: ObservedCall, judge: (run: ObservedCall) => Verdict): Verdict {
  return run.threw ? inapplicable(`It threw ${print(run.value)}.`) : judge(run);
}

export function judgeTime({ cost }: ObservedCall, limit: number): Verdict {
  return cost.time <= limit || { reason: `It took ${cost.time.toFixed(3)} ms.` };
}

function printing<T>(
  words: string,
  parameter: Kind<T>,
  test: (output: string, expected: T) => boolean,
): Definition<Callable, [expected: T]> {
  return define(aRunnable, [parameter], (expected: T) => ({
    describe: () => `prints ${words} ${print(expected)}`,
    judge: (actual) =>
      judgeReturn(callSubject(actual, true), ({ output: { stdout } }) => {
        const diff = words === 'exactly' ? { actual: stdout, expected } : undefined;
        return test(stdout, expected) || { reason: `It printed ${print(stdout)}.`, diff };
      }),
  }));
}

const outputFits = printing('something that matches', either(aRegExp, aString), containsText);

const outputMatches: Definition<Callable, [pattern: RegExp | string, raw?: boolean]> = {
  ...outputFits,
  parameters: [...outputFits.parameters, aFlag],
  create(pattern, raw = typeof pattern === 'string') {
    if (typeof pattern !== 'string') return outputFits.create(raw ? pattern.source : pattern);
    return outputFits.create(raw ? pattern : new RegExp(pattern));
  },
};

export const calls = {
  /** Calling it throws, or rejects with, an exception that fits all the patterns. */
  throws: define(aRunnable, [anErrorPattern], (...patterns: ErrorPattern[]) => ({
    describe: () => `throws ${describeErrorPatterns(patterns)}`,
    judge: (actual) => judgeThrow(callSubject(actual), patterns),
  })),
  /** An error that fits all the patterns. */
  isThrowable: define(
    anAwaitedValue,
    [anErrorPattern],
    (...patterns: ErrorPattern[]) => ({
      describe: () => `is ${describeErrorPatterns(patterns)}`,
      judge: (actual) => isThrowable(actual, patterns),
    }),
    { examinesError: true },
  ),
  /** The call before it threw an exception that fits all the patterns. Of any other value, the same as `isThrowable`. */
  wasThrown: define(
    anAwaitedValue,
    [anErrorPattern],
    (...patterns: ErrorPattern[]) => ({
      describe: () => `throws ${describeErrorPatterns(patterns)}`,
      judge(actual) {
        if (actual instanceof ObservedCall) return judgeThrow(actual, patterns);
        if (typeof actual !== 'function') return isThrowable(actual, patterns);
        return inapplicable(
          'It is a function that has not been called. Call it first, or use throws() or notThrows().',
        );
      },
    }),
    { examinesError: true, readsCall: true },
  ),
  /** Calling it takes at most this many milliseconds. */
  inTime: define(aRunnable, [anAmount], (milliseconds: number) => ({
    describe: () => `finishes within ${milliseconds} ms`,
    judge: (actual) => judgeReturn(callSubject(actual), (run) => judgeTime(run, milliseconds)),
  })),
  /** Calling it prints something that matches the pattern, to standard output. A string is plain text unless `raw` is `false`. */
  outputMatches,
  /** Calling it prints this text, among other things. */
  outputContains: printing('something that contains', aString, containsText),
  /** Calling it prints exactly this text. `console.log` adds a line feed. */
  outputEquals: printing('exactly', aString, (output, text) => output === text),
  /** Calling it prints this text first. */
  outputStartsWith: printing('something that starts with', aString, (output, text) => output.startsWith(text)),
  /** Calling it prints this text last. */
  outputEndsWith: printing('something that ends with', aString, (output, text) => output.endsWith(text)),
};
