import { attachCallLog, recordCall, type CallLog } from '../../reflect/internal.js';
import type { Ledger } from './ledger.js';

/** Answers a call. */
export type Answer = (self: unknown, args: unknown[]) => unknown;

const STUB = Symbol('unprivate stub');

/** One replaced member of one mock. */
export class Recorder {
  /** The function that takes the member's place. */
  readonly stub: (...args: unknown[]) => unknown;

  /**
   * @param label - `Vehicle.getMake`, for messages.
   * @param fallback - Answers the calls that no expectation answers.
   */
  constructor(
    ledger: Ledger,
    readonly label: string,
    public fallback: Answer,
  ) {
    const choose = (args: unknown[]): Answer => ledger.receive(this, args) ?? this.fallback;
    const log: CallLog = { label, calls: [] };
    function stub(this: unknown, ...args: unknown[]): unknown {
      recordCall(log, args);
      return choose(args)(this, args);
    }
    stub[STUB] = label;
    attachCallLog(stub, log);
    this.stub = stub;
  }
}

export function answerWith(implementation: Function): Answer {
  return (self, args) => Reflect.apply(implementation, self, args);
}

/** A function that stands for itself: a class, or a stub of a mock. Nothing of ours calls or wraps one. */
export function isValueFunction(value: Function): boolean {
  return Object.hasOwn(value, STUB) || Object.getOwnPropertyDescriptor(value, 'prototype')?.writable === false;
}
