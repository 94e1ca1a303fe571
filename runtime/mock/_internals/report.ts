/** The failures of expectations. Each lists the calls that were made. */
import { createFailure } from '../../compare/create-failure.js';
import { fail } from '../../compare/fail.js';
import { print } from '../../compare/print.js';
import { UnprivateError } from '../../errors.js';
import { sayTimes } from '../call-count.js';
import type { ExpectedCall, Origin } from './expected-call.js';
import type { Recorder } from './recorder.js';

export interface Call {
  readonly recorder: Recorder;
  readonly args: unknown[];
}

const MOST_LISTED = 10;

/** Arguments as they would be written in a call, on one line. */
export function printArguments(args: readonly unknown[]): string {
  return Array.from(args, (value) => print(value, { width: Infinity })).join(', ');
}

export function failUnmet(unmet: readonly ExpectedCall[], calls: readonly Call[]): never {
  const { taken, count, origin } = unmet[0]!;
  const parts = unmet.map((expected) => `${sayCount(expected, expected.taken)}\n${listCalls(expected, calls)}`);
  throw relocate(
    origin,
    createFailure(parts.join('\n'), { actual: taken, expected: count.least, stackStartFn: failUnmet }),
  );
}

export function failUnnamed(origin: Origin): never {
  const hint = "Go on with .method('name').";
  throw relocate(origin, new UnprivateError('This expects() names no method, so it checks nothing.', { hint }));
}

/** The latest call was one too many. */
export function failExcess(expected: ExpectedCall, calls: readonly Call[]): never {
  const actual = expected.taken + 1;
  fail(`${sayCount(expected, actual)}\n${listCalls(expected, calls)}`, {
    actual,
    expected: expected.count.most,
    stackStartFn: expected.recorder.stub,
  });
}

/** None of the expectations accepts the arguments of the latest call. */
export function failArguments(candidates: readonly ExpectedCall[], calls: readonly Call[]): never {
  const { recorder, args } = calls.at(-1)!;
  const waiting = candidates.filter((expected) => expected.nextList);
  const nearest = waiting.find((expected) => !expected.isMet) ?? waiting.at(-1);
  const list = nearest?.nextList;
  const lines = [`${recorder.label}(${printArguments(args)}) was not expected.`];
  for (const { nextList, lists } of candidates) {
    const more = `no call after the ${lists?.length} of withConsecutive()`;
    lines.push(`  Expected: ${nextList ? `${recorder.label}(${printArguments(nextList.values)})` : more}`);
  }
  if (list) {
    const index = list.findMismatch(args);
    lines.push(`  Failed asserting that argument ${index + 1} ${list.at(index).toString().replaceAll('\n', '\n  ')}.`);
    if (typeof list.values[index] === 'function') {
      const isCallback = typeof args[index] === 'function';
      const rule = isCallback ? 'Two functions are compared by identity' : 'A bare predicate must return true';
      lines.push(`  ${rule}. For any other check, use satisfies(predicate).`);
    }
  }
  lines.push(listCalls(candidates[0]!, calls));
  fail(lines.join('\n'), { actual: args, expected: list?.values, stackStartFn: recorder.stub });
}

function sayCount({ recorder, count, lists, isConsecutive }: ExpectedCall, actual: number): string {
  const args = lists && !isConsecutive ? `(${printArguments(lists[0]!.values)})` : '';
  const wish = count.most === 0 ? 'never to be called' : `to be called ${count.toString()}`;
  return `Expected ${recorder.label}${args} ${wish}, but it was ${actual === 0 ? 'not called' : `called ${sayTimes(actual)}`}.`;
}

/** The latest calls of the expected method or, if it had none, those of the rest of the mock. */
function listCalls({ recorder, start }: ExpectedCall, calls: readonly Call[]): string {
  if (calls.length === 0) return '  The mock received no calls.';
  const own = calls.flatMap((call, index) => (call.recorder === recorder ? index : []));
  const indexes = own.length > 0 ? own : [...calls.keys()];
  const lines = indexes.slice(-MOST_LISTED).map((index) => {
    const { recorder, args } = calls[index]!;
    const isEarly = own.length > 0 && index < start;
    return `${recorder.label}(${printArguments(args)})${isEarly ? ', before the expectation' : ''}`;
  });
  if (indexes.length > MOST_LISTED) lines.unshift(`(${indexes.length - MOST_LISTED} earlier)`);
  return [own.length > 0 ? '  Calls:' : '  Other calls:', ...lines].join('\n    ');
}

/** Gives an error the stack of its `expects()`: at the end of a test, its own would show only the runner. */
function relocate(origin: Origin, error: Error): Error {
  const { stack = '', message } = error;
  const header = stack.slice(0, stack.indexOf(message) + message.length);
  return Object.assign(error, { stack: header + (origin.stack ?? '').replace(/^.*/, '') });
}
