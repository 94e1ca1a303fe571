import { answerWith, attachCallLog, CallLog, type Answer } from '../../reflect/calls/call-log.js';
import { MOCK_FUNCTION_API, readForeignCalls } from '../../reflect/calls/mock-function-api.js';
import type { ExpectationSet } from './expectation-set.js';

/** One method or accessor of one mock. */
export class MockMethod {
  readonly log: CallLog;
  /** The function that takes the member's place. */
  readonly stub: (...args: unknown[]) => unknown;

  /**
   * @param label - `Vehicle.getMake`, for messages.
   * @param fallback - Answers the calls that no expectation answers.
   */
  constructor(
    expectations: ExpectationSet,
    label: string,
    public fallback: Answer,
  ) {
    const log = expectations.addLog(new CallLog(label, expectations.creator));
    const answer: Answer = (self, args) => {
      const expected = expectations.receive(log, args, stub);
      return (log.takeImplementation() ?? expected ?? this.fallback)(self, args);
    };
    function stub(this: unknown, ...args: unknown[]): unknown {
      return log.record(this, args, answer);
    }
    attachCallLog(Object.setPrototypeOf(stub, MOCK_FUNCTION_API) as Function, log);
    this.log = log;
    this.stub = stub;
  }

  /** Takes over from a function that the member held. The calls that another library recorded for it are kept. */
  replace(previous: Function): void {
    this.fallback = answerWith(previous);
    for (const args of readForeignCalls(previous) ?? []) this.log.record(undefined, args, () => undefined);
  }
}
