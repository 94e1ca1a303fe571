import { currentScope, isVisible } from '../../scope/current-scope.js';
import type { Scope } from '../../scope/scope.js';
import { undoAfterTest } from '../../scope/test-end.js';

/** Produces the result of a call. */
export type Answer = (self: unknown, args: unknown[]) => unknown;

/** One call of a mock method, a stub or a spy. */
export interface RecordedCall {
  readonly args: unknown[];
  readonly self: unknown;
  /** Rises with each recorded call, across all mocks, stubs and spies. */
  readonly order: number;
  /** The test or suite that made the call. */
  readonly scope: Scope;
  result: { type: 'return' | 'throw' | 'incomplete'; value: unknown };
  /** Set by `mockClear()`. */
  isCleared?: boolean;
}

/** What `mockImplementation()` or one of its relatives has set. */
export interface Implementation {
  readonly run: Function;
  readonly isOnce: boolean;
  readonly scope: Scope;
}

const INCOMPLETE = { type: 'incomplete', value: undefined } as const;

let callCount = 0;
const countCall = (): number => ++callCount;
let takeOrder = countCall;

/** The calls that one mock method, stub or spy has received. */
export class CallLog {
  /** The calls of all tests, oldest first. */
  readonly allCalls: RecordedCall[] = [];
  #implementations: Implementation[] | undefined;

  /**
   * @param label - `Mailer.send`, for messages.
   * @param owner - The test or suite that made the mock or the stub.
   */
  constructor(
    public label: string,
    readonly owner: Scope,
  ) {}

  /** The calls that assertions see. A mock that several tests share does not show one test the calls of another. */
  get calls(): RecordedCall[] {
    const current = currentScope();
    const isShared = current !== this.owner;
    return this.allCalls.filter(
      ({ scope, isCleared }) => !isCleared && (!isShared || scope.encloses(current) || current.encloses(scope)),
    );
  }

  /** Records a call and how `answer` ends it. */
  record(self: unknown, args: unknown[], answer: Answer): unknown {
    const call: RecordedCall = { args, self, order: takeOrder(), scope: currentScope(), result: INCOMPLETE };
    this.allCalls.push(call);
    try {
      const value = answer(self, args);
      call.result = { type: 'return', value };
      return value;
    } catch (error) {
      call.result = { type: 'throw', value: error };
      throw error;
    }
  }

  /** Sets an implementation until the end of the test, and returns a function that removes it earlier. */
  addImplementation(run: Function, isOnce: boolean): () => void {
    const added = { run, isOnce, scope: currentScope() };
    const remove = (): void => this.removeImplementations((other) => other === added);
    (this.#implementations ??= []).push(added);
    undoAfterTest(remove);
    return remove;
  }

  removeImplementations(shouldRemove: (implementation: Implementation) => boolean): void {
    this.#implementations = this.#implementations?.filter((implementation) => !shouldRemove(implementation));
  }

  /** The oldest implementation that is for one call, or else the latest. */
  findImplementation(): Implementation | undefined {
    const visible = this.#implementations?.filter(({ scope }) => isVisible(scope));
    return visible && (visible.find(({ isOnce }) => isOnce) ?? visible.at(-1));
  }

  /** The implementation for the call that is being made. */
  takeImplementation(): Answer | undefined {
    const found = this.findImplementation();
    if (found?.isOnce) this.removeImplementations((other) => other === found);
    return found && answerWith(found.run);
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

/** A mock function of Jest, Vitest or Bun. */
export interface RunnerMock {
  (): unknown;
  readonly mock: { readonly invocationCallOrder: readonly number[] };
  mockClear(): unknown;
}

/**
 * Numbers our calls with the runner's own counter, so that `toHaveBeenCalledBefore` can compare one of our mocks with
 * one of the runner's.
 * @param counter - A new `vi.fn()` or `jest.fn()`.
 */
export function shareCallOrder(counter: RunnerMock): void {
  takeOrder = () => {
    counter();
    const order = counter.mock.invocationCallOrder.at(-1)!;
    counter.mockClear();
    return order;
  };
}

/** Whether the `order` of our calls can be compared with the `invocationCallOrder` of the runner's mocks. */
export function isCallOrderShared(): boolean {
  return takeOrder !== countCall;
}
