import { isConstraint, type Constraint } from '../../compare/constraint.js';
import { judgeEquality, judgeInclusion } from '../../compare/equals.js';
import { print, printOnOneLine } from '../../compare/print.js';
import { explainVerdict, type Explanation } from '../../compare/verdict.js';
import { isSpy, readSpyCalls, type SpyCalls } from '../_internals/spy-calls.js';
import { define } from '../definition.js';
import { aConstraint, aCount, anyValue, either, kind, many, optional } from '../kinds.js';
import { inapplicable, type Verdict } from '../rule.js';

/** A mock method, a stubbed method, a spy of another library, or the handle that `stub()` and `spy()` return. */
type Spy = ((...args: any[]) => unknown) | { readonly calls: unknown; restore(): void };

/** What `once()`, `atLeast()` and the like return. */
interface CallCount {
  readonly least: number;
  readonly most: number;
}

const MOST_LISTED = 10;

const aSpy = kind<Spy>('a mock method, a stub or a spy', isSpy);

const aCallCount = kind<CallCount>('a count such as atLeast(2)', (value) => aCount.has(Object(value).least));

function printArguments(args: readonly unknown[]): string {
  return `(${Array.from(args, printOnOneLine).join(', ')})`;
}

function sayTimes(count: number): string {
  return count === 1 ? 'once' : `${count} times`;
}

function listCalls({ calls }: SpyCalls): string {
  if (calls.length === 0) return 'It was not called.';
  const lines = calls.slice(-MOST_LISTED).map(printArguments);
  if (calls.length > MOST_LISTED) lines.unshift(`… ${calls.length - MOST_LISTED} earlier`);
  return [`It was called ${sayTimes(calls.length)}:`, ...lines].join('\n  ');
}

/** An argument that is left out is the same as `undefined`. */
function padArguments(args: readonly unknown[], length: number): unknown[] {
  let end = Math.max(args.length, length);
  while (end > length && args[end - 1] === undefined) end--;
  return Array.from({ length: end }, (_, index) => args[index]);
}

function judgeArguments(spy: SpyCalls, expected: unknown[]): Verdict {
  const calls = spy.calls.map((args) => padArguments(args, expected.length));
  const included = judgeInclusion(calls, expected);
  if (included !== false) return included;
  if (calls.length !== 1 || calls[0]!.length !== expected.length) return false;
  // With one call there is no doubt which was meant, so the failure can name the part that differs.
  const explain = (): Explanation => {
    const explanation = explainVerdict(judgeEquality(calls[0], expected), calls[0], String);
    return { ...explanation, path: ` was called with arguments of which ${explanation.path}` };
  };
  return { explain, diff: { actual: calls[0], expected } };
}

function judgeOrder(spy: SpyCalls, other: SpyCalls): Verdict {
  if (other.calls.length === 0) return inapplicable('The other was not called.');
  if (spy.calls.length === 0) return { reason: 'It was not called.' };
  if (spy.library === other.library && spy.firstOrder !== undefined) {
    return spy.firstOrder < other.firstOrder! || { reason: 'The other was called first.' };
  }
  const cause =
    spy.library === other.library
      ? `${spy.library} does not record the order of calls.`
      : `One is a spy of ${spy.library} and the other of ${other.library}, which count calls separately.`;
  return inapplicable(`${cause} Make both with createMock(), stub() or spy().`);
}

const ABOUT_SPY = {
  describeActual: (actual: unknown) => (aSpy.has(actual) ? listCalls(readSpyCalls(actual)) : undefined),
};

export const spies = {
  /** A mock method, a stub or a spy was called: at least once, exactly `times` times, or as often as a count or a constraint allows. */
  wasCalled: define(
    aSpy,
    [optional(either(aCount, either(aCallCount, aConstraint)))],
    (times?: number | CallCount | Constraint<any>) => ({
      describe() {
        if (isConstraint(times)) return `was called a number of times that ${times.toString()}`;
        return times === undefined
          ? 'was called'
          : `was called ${typeof times === 'number' ? sayTimes(times) : String(times)}`;
      },
      judge(actual) {
        const { length } = readSpyCalls(actual).calls;
        if (typeof times !== 'object') return times === undefined ? length > 0 : length === times;
        return isConstraint(times) ? times.matches(length) : length >= times.least && length <= times.most;
      },
    }),
    ABOUT_SPY,
  ),
  /** One of its calls had these arguments. They are compared as in `isEqual`, and may hold constraints and matchers. */
  wasCalledWith: define(
    aSpy,
    [many(anyValue)],
    (...args: unknown[]) => ({
      describe: () => `was called with ${printArguments(args)}`,
      judge: (actual) => judgeArguments(readSpyCalls(actual), args),
    }),
    ABOUT_SPY,
  ),
  /** Its first call came before the first call of the other, which must have been called. */
  wasCalledBefore: define(aSpy, [aSpy], (other: Spy) => ({
    describe: () => `was called before ${readSpyCalls(other).label ?? print(other)}`,
    judge: (actual) => judgeOrder(readSpyCalls(actual), readSpyCalls(other)),
  })),
};
