import { UnprivateError } from '../../errors.js';
import type { Rule, Verdict } from './rule.js';
import { startRun, type Run } from './run.js';

/** Thrown through a rule that needs the end of an async call. The trial is repeated once `ready` resolves. */
export class Suspension {
  constructor(readonly ready: Promise<unknown>) {}
}

let current: Trial | undefined;

/** One assertion. However many rules ask, and however often it is repeated, it calls each function once. */
export class Trial {
  readonly rule: Rule;
  readonly actual: unknown;
  /** The `this` of `actual`, if it is a method. */
  readonly receiver: unknown;
  runs: Map<Function, Run> | undefined;

  constructor(rule: Rule, actual: unknown, receiver?: unknown) {
    this.rule = rule;
    this.actual = actual;
    this.receiver = receiver;
  }

  judge(): Verdict | Suspension {
    try {
      return within(this, () => this.rule.judge(this.actual));
    } catch (error) {
      if (error instanceof Suspension) return error;
      throw error;
    }
  }
}

/** Calls the subject of a constraint such as `throws`, and gives the finished call. */
export function observe(subject: () => unknown, quiet = false): Run {
  refuseClass(subject);
  const receiver = current?.actual === subject ? current.receiver : undefined;
  const runs = current && (current.runs ??= new Map());
  const run =
    runs?.get(subject) ?? within(undefined, () => startRun(() => Reflect.apply(subject, receiver, []), quiet));
  runs?.set(subject, run);
  if (!run.settled) return run;
  if (runs) throw new Suspension(run.settled.then((settled: Run) => runs.set(subject, settled)));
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

function within<T>(trial: Trial | undefined, action: () => T): T {
  const outer = current;
  current = trial;
  try {
    return action();
  } finally {
    current = outer;
  }
}
