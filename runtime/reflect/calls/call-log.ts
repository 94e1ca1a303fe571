import { UnprivateError } from '../../errors.js';
import { currentScope, isVisible } from '../../scope/current-scope.js';
import type { Scope } from '../../scope/scope.js';
import { undoAfterTest } from '../../scope/test-end.js';
import { takeCallOrder } from './call-order.js';
import { findLatestReset, isSpared } from './runner-resets.js';

/** Produces the result of a call. */
export type Answer = (self: unknown, args: unknown[]) => unknown;

/** One call of a mock method, a stub or a spy. */
export class RecordedCall {
  readonly order = takeCallOrder();
  /** The test or suite that made the call. */
  readonly scope = currentScope();
  readonly result: { type: 'return' | 'throw' | 'incomplete'; value: unknown } = {
    type: 'incomplete',
    value: undefined,
  };

  constructor(
    readonly self: unknown,
    readonly args: unknown[],
  ) {}

  /** Notes how the call ended, and returns the value. */
  end<T>(type: 'return' | 'throw', value: T): T {
    this.result.type = type;
    this.result.value = value;
    return value;
  }
}

/** What `mockImplementation()` or one of its relatives has set. */
export interface Implementation {
  readonly run: Function;
  readonly isOnce: boolean;
  readonly scope: Scope;
  /** From {@link takeSetUpOrder}. */
  readonly order: number;
}

/** What a log asks of, and tells, the method of a mock that it belongs to. */
export interface MockMethodHooks {
  /** A test has set the method up. */
  noteSetUp(): void;
  /** A stub on top of the method has answered a call in its place. */
  noteBypass(): void;
  /** Clears or resets the members, for a mock that has some. */
  clearMembers(removesImplementations: boolean): void;
  /** The label of a member that was called, if the mock seems to stand for an object and not for a function. */
  findCalledMember(): string | undefined;
}

let setUpCount = 0;

/** A number that rises with each implementation and each expectation, to tell which of two is the later. */
export function takeSetUpOrder(): number {
  return ++setUpCount;
}

/** The calls that one mock method, stub or spy has received. */
export class CallLog {
  /** Set for the log of a mock method. */
  mockMethod: MockMethodHooks | undefined;
  /** For the log of a stub, the mock method that lies under it. */
  coveredMethod: MockMethodHooks | undefined;
  /** Whether the log is that of a stub which the end of a test, or the runner, has taken out. */
  hasExpired = false;
  /** Hears of the calls that are left, after some have been cleared. */
  onClear: ((calls: readonly RecordedCall[]) => void) | undefined;
  #calls: RecordedCall[] = [];
  /** What one scope sees of the first `checked` calls. It saves going through them at each read. */
  #view: { readonly scope: Scope; readonly calls: RecordedCall[]; checked: number } | undefined;
  #implementations: Set<Implementation> | undefined;
  #appliedReset = findLatestReset();

  /**
   * @param label - `Mailer.send`, for messages.
   * @param owner - The test or suite that made the mock or the stub.
   */
  constructor(
    public label: string,
    readonly owner: Scope,
  ) {}

  /** The calls of all tests that have not been cleared, oldest first. */
  get allCalls(): readonly RecordedCall[] {
    this.applyRunnerResets();
    return this.#calls;
  }

  /**
   * The calls that assertions see. A mock that several tests share does not show one test the calls of another. The
   * same array is returned, and only grows, until calls are cleared or another test asks.
   */
  get calls(): readonly RecordedCall[] {
    const { allCalls } = this;
    const scope = currentScope();
    if (scope === this.owner) return allCalls;
    if (this.#view?.scope !== scope) this.#view = { scope, calls: [], checked: 0 };
    const view = this.#view;
    for (; view.checked < allCalls.length; view.checked++) {
      const call = allCalls[view.checked]!;
      if (call.scope.encloses(scope) || scope.encloses(call.scope)) view.calls.push(call);
    }
    return view.calls;
  }

  /** Records the start of a call. The caller runs it, so that no frame of the log is in the user's stack. */
  record(self: unknown, args: unknown[]): RecordedCall {
    this.applyRunnerResets();
    const call = new RecordedCall(self, args);
    this.#calls.push(call);
    return call;
  }

  /** Forgets the calls that the running test sees and, for a reset, the implementations too. */
  clear(removesImplementations: boolean): void {
    const seen = new Set(this.calls);
    this.#keepCalls((call) => !seen.has(call));
    if (removesImplementations) this.#keepImplementations(({ scope }) => !isVisible(scope));
    this.mockMethod?.clearMembers(removesImplementations);
  }

  /** Catches up with each `clearAllMocks()` and `resetAllMocks()` since the log was last used. */
  applyRunnerResets(): void {
    const latest = findLatestReset();
    while (this.#appliedReset !== latest) {
      const { removesImplementations, spared } = (this.#appliedReset = this.#appliedReset.next!);
      this.#keepCalls(({ scope }) => isSpared(scope, spared));
      if (removesImplementations) this.#keepImplementations(({ scope }) => isSpared(scope, spared));
    }
  }

  /** Sets an implementation until the end of the test, and returns a function that removes it earlier. */
  addImplementation(run: Function, isOnce: boolean): () => void {
    this.applyRunnerResets();
    if (this.hasExpired) {
      throw new UnprivateError(`The stub of ${this.label} has been restored, so no call would get this answer.`, {
        hint: 'A stub ends with its test, and at restoreAllMocks() or the option restoreMocks. Make it in beforeEach.',
      });
    }
    const added = { run, isOnce, scope: currentScope(), order: takeSetUpOrder() };
    const remove = (): void => void this.#implementations!.delete(added);
    (this.#implementations ??= new Set()).add(added);
    undoAfterTest(remove);
    this.mockMethod?.noteSetUp();
    return remove;
  }

  /** The oldest implementation that is for one call, or else the latest. */
  findImplementation(): Implementation | undefined {
    if (!this.#implementations) return undefined;
    this.applyRunnerResets();
    let latest: Implementation | undefined;
    for (const implementation of this.#implementations) {
      if (!isVisible(implementation.scope)) continue;
      if (implementation.isOnce) return implementation;
      latest = implementation;
    }
    return latest;
  }

  /** The implementation for the call that is being made. */
  takeImplementation(): Implementation | undefined {
    const found = this.findImplementation();
    if (found?.isOnce) this.#implementations!.delete(found);
    return found;
  }

  #keepCalls(isKept: (call: RecordedCall) => boolean): void {
    this.#calls = this.#calls.filter(isKept);
    this.#view = undefined;
    this.onClear?.(this.#calls);
  }

  #keepImplementations(isKept: (implementation: Implementation) => boolean): void {
    for (const implementation of this.#implementations ?? []) {
      if (!isKept(implementation)) this.#implementations!.delete(implementation);
    }
  }
}

export function answerWith(implementation: Function): Answer {
  return (self, args) => Reflect.apply(implementation, self, args);
}

/** A constructor that returns its argument, so that a subclass adds its `#fields` to that object. */
const Existing = function (object: object): object {
  return object;
} as unknown as new (object: object) => object;

/** Keeps a function's log in a `#field` of it. With a WeakMap, collecting mocks takes longer than making them. */
class WithCallLog extends Existing {
  readonly #log: CallLog;

  constructor(mockFunction: Function, log: CallLog) {
    super(mockFunction);
    this.#log = log;
  }

  static read(value: Function): CallLog | undefined {
    return #log in value ? value.#log : undefined;
  }
}

const finders = new WeakMap<Function, () => CallLog>();

/** The log of a mock method, of a stubbed method, or of the handle that `stub()` or `spy()` returned. */
export function findCallLog(value: unknown): CallLog | undefined {
  return typeof value === 'function' ? (WithCallLog.read(value) ?? finders.get(value)?.()) : undefined;
}

/** @param log - A function, if the log depends on which test asks. */
export function attachCallLog(mockFunction: Function, log: CallLog | (() => CallLog)): void {
  if (typeof log === 'function') finders.set(mockFunction, log);
  else void new WithCallLog(mockFunction, log);
}
