import { attachCallLog, CallLog, findCallLog, type MockMethodHooks } from '../../reflect/calls/call-log.js';
import { isMockFunction, MOCK_FUNCTION_API, readForeignCalls } from '../../reflect/calls/mock-function-api.js';
import { currentScope } from '../../scope/current-scope.js';
import type { Scope } from '../../scope/scope.js';
import { undoAfterTest } from '../../scope/test-end.js';
import { createRefusal } from '../failures.js';
import type { ExpectationSet } from './expectation-set.js';
import type { ExpectedMethod } from './expected-call.js';

// Taken now, before a test can stub it.
const { apply } = globalThis.Reflect;

/** The member of a mock that holds a method. */
export interface MethodPlace extends Partial<Pick<MockMethodHooks, 'clearMembers' | 'findCalledMember'>> {
  /** What the member holds, if that is not the method. */
  findReplacement(): unknown;
  /** Makes the member an enumerable own property, and returns the undo if it was none. */
  expose(): (() => unknown) | undefined;
}

/** One method or accessor of one mock. */
export class MockMethod implements MockMethodHooks, ExpectedMethod {
  readonly log: CallLog;
  /** The function that takes the member's place. */
  readonly stub: (...args: unknown[]) => unknown;
  /** Answers the calls that no expectation and no `mockReturnValue()` answers. */
  override: Function | undefined;
  /** Whether a call fails if no test has set it up. */
  isStrict = false;
  readonly #expectations: ExpectationSet;
  readonly #defaultAnswer: Function;
  readonly #place: MethodPlace | undefined;
  /** The running tests and suites that have set the method up. */
  #setUpBy: Set<Scope> | undefined;
  #undoExposure: (() => unknown) | undefined;
  /** The arguments of the call that is being passed on to a spy, which may call this very method in turn. */
  #passedOn: unknown[] | undefined;

  /** @param label - `Vehicle.getMake`, for messages. */
  constructor(expectations: ExpectationSet, label: string, defaultAnswer: Function, place?: MethodPlace) {
    const log = (this.log = expectations.addLog(new CallLog(label, expectations.creator)));
    log.mockMethod = this;
    this.#expectations = expectations;
    this.#defaultAnswer = defaultAnswer;
    this.#place = place;
    // This function is our only frame in the stack of the answer.
    function stub(this: unknown, ...args: unknown[]): unknown {
      const method = log.mockMethod as MockMethod;
      if (method.#isPassedOn(args)) return apply(defaultAnswer, this, args);
      const call = log.record(this, args);
      try {
        return call.end('return', apply(method.#chooseAnswer(args), this, args));
      } catch (error) {
        throw call.end('throw', error);
      }
    }
    attachCallLog(Object.setPrototypeOf(stub, MOCK_FUNCTION_API) as Function, log);
    this.stub = stub;
  }

  get relatedLogs(): readonly CallLog[] {
    return this.#expectations.logs;
  }

  get isCovered(): boolean {
    return typeof this.#place?.findReplacement() === 'function';
  }

  /** Takes over from a function that the member held. The calls that another library recorded for it are kept. */
  replace(previous: Function): void {
    for (const args of readForeignCalls(previous) ?? []) this.log.record(undefined, args).end('return', undefined);
    const passOn = (_target: Function, self: unknown, args: unknown[]): unknown => {
      this.#passedOn = args;
      try {
        return apply(previous, self, args);
      } finally {
        this.#passedOn = undefined;
      }
    };
    this.override = isMockFunction(previous) ? new Proxy(previous, { apply: passOn }) : previous;
  }

  findReplacement(): Function | undefined {
    const current = this.#place?.findReplacement();
    return this.#isReplacement(current) ? current : undefined;
  }

  /** Something has been put in the method's place. It may be gone again when the expectations are verified. */
  noteReplacement(value: unknown): void {
    if (!this.#isReplacement(value)) return;
    for (const expected of this.#expectations.listCurrent(this.log)) expected.replacement = value;
  }

  noteBypass(): void {
    if (this.#passedOn) return;
    for (const expected of this.#expectations.listCurrent(this.log)) expected.isBypassed = true;
  }

  /** The member is exposed only while the test runs, so that a shared mock looks the same to each test. */
  noteSetUp(): void {
    const scope = currentScope();
    const scopes = (this.#setUpBy ??= new Set());
    const undo = this.#place?.expose();
    this.#undoExposure ??= undo;
    if (scopes.has(scope)) return;
    scopes.add(scope);
    undoAfterTest(() => {
      scopes.delete(scope);
      if (scopes.size > 0) return;
      this.#undoExposure?.();
      this.#undoExposure = undefined;
    });
  }

  clearMembers(removesImplementations: boolean): void {
    this.#place?.clearMembers?.(removesImplementations);
  }

  findCalledMember(): string | undefined {
    const isFunction = this.override || this.log.calls.length > 0 || this.log.findImplementation();
    return isFunction ? undefined : this.#place?.findCalledMember?.();
  }

  #chooseAnswer(args: unknown[]): Function {
    const { log, stub } = this;
    const expected = this.#expectations.receive(log, args, stub);
    const implementation = log.takeImplementation();
    const answer = (expected ? expected.take(implementation) : implementation?.run) ?? this.override;
    if (answer || expected || !this.isStrict) return answer ?? this.#defaultAnswer;
    const refusal = createRefusal(log, args, stub);
    this.#expectations.keepFailure(refusal, log, currentScope());
    throw refusal;
  }

  #isPassedOn(args: unknown[]): boolean {
    return this.#passedOn?.length === args.length && this.#passedOn.every((arg, index) => Object.is(arg, args[index]));
  }

  /** A bound copy of the method passes its calls on, and a stub of ours reports those that it keeps. */
  #isReplacement(value: unknown): value is Function {
    if (typeof value !== 'function') return false;
    const log = findCallLog(value);
    if (log) return log !== this.log && log.mockMethod !== undefined;
    return Object.getPrototypeOf(value) !== MOCK_FUNCTION_API;
  }
}
