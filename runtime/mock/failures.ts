/** The failures of expectations. Each lists the calls that were made. */
import { judgeConstraint } from '../compare/constraint.js';
import { createFailure, describeFailure } from '../compare/create-failure.js';
import { fail } from '../compare/fail.js';
import { print } from '../compare/print.js';
import { explainVerdict } from '../compare/verdict.js';
import { UnprivateError } from '../errors.js';
import { findCallLog, type CallLog } from '../reflect/calls/call-log.js';
import type { ExpectedCall, Origin } from './_internals/expected-call.js';
import { isCallback } from './_internals/value-kinds.js';
import { sayTimes } from './call-count.js';

const MOST_LISTED = 10;
const MOST_REPORTED = 5;

const SHADOWS = {
  answer: {
    cause: 'mockReturnValue() or one of its relatives has answered each of its calls',
    hint: 'Give the answer in one place only.',
  },
  stub: {
    cause: 'a stub on top of the method has answered a call in its place',
    hint: 'Remove the stub, and give the answer with willReturn() or willReturnCallback().',
  },
  replacement: {
    cause: 'another function was put in the place of the method, so calls do not reach it',
    hint: 'Remove the assignment or the spy, and give the answer with willReturn() or willReturnCallback().',
  },
};

/** Arguments as they would be written in a call, on one line. */
export function printArguments(args: readonly unknown[]): string {
  return Array.from(args, (value) => print(value, { width: Infinity })).join(', ');
}

/** Reports the expectations that are unmet or shadowed. */
export function failUnverified(failing: readonly ExpectedCall[]): never {
  const unnamed = failing.find((expected) => expected.namesNoMethod && expected.taken === 0);
  if (unnamed) {
    const message = 'This expects() names no method, and the mock itself was not called.';
    const hint =
      "Go on with .method('name'). For the mock of a function, go on with .with(...) or .withAnyArguments().";
    throw withStackOf(unnamed.origin, new UnprivateError(message, { hint }));
  }
  const { taken, count, origin } = failing[0]!;
  const parts = failing.slice(0, MOST_REPORTED).map(describeUnverified);
  if (failing.length > MOST_REPORTED) parts.push(`(${failing.length - MOST_REPORTED} more expectations have failed)`);
  const details = { actual: taken, expected: count.least, stackStartFn: failUnverified };
  throw withStackOf(origin, createFailure(parts.join('\n'), details));
}

function describeUnverified(expected: ExpectedCall): string {
  const { shadow, taken, method } = expected;
  if (!shadow) return `${sayCount(expected, taken)}\n${listCalls(expected, method.relatedLogs)}`;
  const { cause, hint } = SHADOWS[shadow];
  return `${sayWish(expected)}, but this expectation is shadowed: ${cause}.\n  ${hint}`;
}

/** A strict mock got a call that no test has set up. */
export function createRefusal({ label }: CallLog, args: unknown[], stackStartFn: Function): Error {
  const message = `${label}(${printArguments(args)}) was called on a strict mock, and nothing is set up for it.`;
  return createFailure(`${message}\n  Give it an override, or allow it with expects().`, { stackStartFn });
}

/** The latest call was one too many. */
export function failExcess(expected: ExpectedCall, stackStartFn: Function): never {
  const actual = expected.taken + 1;
  fail(`${sayCount(expected, actual)}\n${listCalls(expected)}`, {
    actual,
    expected: expected.count.most,
    stackStartFn,
  });
}

/** The arguments of a `never()` could not be checked, so the call may be a forbidden one. */
export function failUndecided({ log }: ExpectedCall, args: unknown[], cause: unknown): never {
  const reason = (cause as Error | undefined)?.message ?? String(cause);
  throw new UnprivateError(
    `never() cannot tell whether ${log.label}(${printArguments(args)}) is forbidden: ${reason}`,
    {
      hint: 'Give with() a predicate that returns false for the arguments that are allowed, whatever their kind.',
      cause,
    },
  );
}

/** None of the expectations accepts the arguments of the latest call. */
export function failArguments(candidates: readonly ExpectedCall[], args: unknown[], stackStartFn: Function): never {
  const { label } = candidates[0]!.log;
  const waiting = candidates.filter((expected) => expected.nextList);
  const nearest = waiting.find((expected) => !expected.isMet) ?? waiting.at(-1);
  const list = nearest?.nextList;
  const lines = [`${label}(${printArguments(args)}) was not expected.`];
  for (const { nextList, lists } of candidates.slice(0, MOST_LISTED)) {
    const more = `no call after the ${lists?.length} of withConsecutive()`;
    lines.push(`  Expected: ${nextList ? `${label}(${printArguments(nextList.values)})` : more}`);
  }
  if (candidates.length > MOST_LISTED) lines.push(`  (${candidates.length - MOST_LISTED} more expectations)`);
  if (list) {
    const index = list.findMismatch(args);
    const constraint = list.at(index);
    const found = explainVerdict(judgeConstraint(constraint, args[index]), args[index], () => constraint.toString());
    // The first line shows the whole argument already.
    const { actual: _whole, ...withoutActual } = found;
    lines.push(describeFailure(`argument ${index + 1}`, found.path ? found : withoutActual).replace(/^/gm, '  '));
    if (typeof list.values[index] === 'function' && !findCallLog(list.values[index])) {
      const rule = isCallback(args[index])
        ? 'Two functions are compared by identity'
        : 'A bare predicate must return true';
      lines.push(`  ${rule}. For any other check, use satisfies(predicate).`);
    }
  }
  lines.push(listCalls(candidates[0]!));
  fail(lines.join('\n'), { actual: args, expected: list?.values, stackStartFn });
}

function sayWish({ log, count, lists, isConsecutive }: ExpectedCall): string {
  const args = lists && !isConsecutive ? `(${printArguments(lists[0]!.values)})` : '';
  const wish = count.most === 0 ? 'never to be called' : `to be called ${count.toString()}`;
  return `Expected ${log.label}${args} ${wish}`;
}

function sayCount(expected: ExpectedCall, actual: number): string {
  return `${sayWish(expected)}, but it was ${actual === 0 ? 'not called' : `called ${sayTimes(actual)}`}.`;
}

/** The latest calls of the expected method or, if it had none, those of the rest of the mock. */
function listCalls({ log, lastEarlierCall }: ExpectedCall, others: readonly CallLog[] = []): string {
  const hasCalls = log.calls.length > 0;
  const calls = (hasCalls ? [log] : others)
    .flatMap(({ label, calls }) => calls.map((call) => ({ label, args: call.args, order: call.order })))
    .sort((first, second) => first.order - second.order);
  if (calls.length === 0) return '  The mock received no calls.';
  const lines = calls.slice(-MOST_LISTED).map(({ label, args, order }) => {
    return `${label}(${printArguments(args)})${hasCalls && order <= lastEarlierCall ? ', before the expectation' : ''}`;
  });
  if (calls.length > MOST_LISTED) lines.unshift(`(${calls.length - MOST_LISTED} earlier)`);
  return [hasCalls ? '  Calls:' : '  Other calls:', ...lines].join('\n    ');
}

/** Gives an error the stack of its `expects()`: at the end of a test, its own would show only the runner. */
function withStackOf(origin: Origin, error: Error): Error {
  const { stack = '', message } = error;
  const header = stack.slice(0, stack.indexOf(message) + message.length);
  return Object.assign(error, { stack: header + (origin.stack ?? '').replace(/^.*/, '') });
}
