import { UnprivateError } from '../errors.js';
import { observeCall, type ObservedCall } from './observed-call.js';
import type { Rule, Verdict } from './rule.js';

/** Thrown through a rule that needs the end of an async call. The evaluation is repeated once `ready` resolves. */
export class PendingCall {
  constructor(readonly ready: Promise<unknown>) {}
}

let current: Evaluation | undefined;

/** One assertion. However many rules ask, and however often it is repeated, it calls each function once. */
export class Evaluation {
  readonly rule: Rule;
  readonly actual: unknown;
  /** The `this` of `actual`, if it is a method. */
  readonly receiver: unknown;
  calls: Map<Function, ObservedCall> | undefined;

  constructor(rule: Rule, actual: unknown, receiver?: unknown) {
    this.rule = rule;
    this.actual = actual;
    this.receiver = receiver;
  }

  judge(): Verdict | PendingCall {
    try {
      return evaluateWithin(this, () => this.rule.judge(this.actual));
    } catch (error) {
      if (error instanceof PendingCall) return error;
      throw error;
    }
  }
}

/** Calls the subject of a constraint such as `throws`, and gives the finished call. */
export function callSubject(subject: () => unknown, quiet = false): ObservedCall {
  refuseClass(subject);
  const receiver = current?.actual === subject ? current.receiver : undefined;
  const calls = current && (current.calls ??= new Map());
  const call =
    calls?.get(subject) ??
    evaluateWithin(undefined, () => observeCall(() => Reflect.apply(subject, receiver, []), quiet));
  calls?.set(subject, call);
  if (!call.settle) return call;
  if (calls) throw new PendingCall(call.settle().then((settled: ObservedCall) => calls.set(subject, settled)));
  throw new UnprivateError('The function returned a promise, and a constraint cannot wait for it here.', {
    hint: 'Check it through that(), and await the assertion: await that(fn).throws().',
  });
}

/** Calling a class always throws a `TypeError`, which would be taken for one of its constructor. */
export function refuseClass(callee: Function): void {
  if (!Object.hasOwn(callee, 'prototype') || !/^class\b/.test(Function.prototype.toString.call(callee))) return;
  throw new UnprivateError(`${callee.name || 'The subject'} is a class, so it cannot be called.`, {
    hint: 'Construct it: that(Class).new(...args), and then wasThrown() if it should throw.',
  });
}

function evaluateWithin<T>(evaluation: Evaluation | undefined, action: () => T): T {
  const outer = current;
  current = evaluation;
  try {
    return action();
  } finally {
    current = outer;
  }
}
