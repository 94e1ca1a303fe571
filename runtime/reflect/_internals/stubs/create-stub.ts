import { DISPOSE } from '../../../dispose.js';
import { UnprivateError } from '../../../errors.js';
import { currentScope, isVisible } from '../../../scope/current-scope.js';
import { unstubAfterTest } from '../../../scope/test-end.js';
import { connectBunMocks } from '../../calls/bun-matchers.js';
import { attachCallLog, CallLog, findCallLog, type Answer, type RecordedCall } from '../../calls/call-log.js';
import { MOCK_FUNCTION_API } from '../../calls/mock-function-api.js';
import { appliesToCall } from '../../calls/ownership.js';
import { restoreWithRunner } from '../../calls/runner-resets.js';
import type { Stub } from '../../types.js';

// Taken now, before a test can stub it. In a script, `const { Reflect } = require(…)` has hidden the plain name.
const { apply } = globalThis.Reflect;

/** What a test passed to `stub()`. A spy has none. */
export type GivenFake = { readonly value: unknown } | undefined;

/** True while a call is being recorded. That uses built-in methods, and a stub of one of those must not record in turn. */
let isRecording = false;

/** The state of one stub or spy, shared by all the functions that it puts in place. */
export class StubState {
  readonly log: CallLog;
  /** The `calls` and `results` of the handle, which a test may hold on to while they grow. */
  readonly calls: unknown[][] = [];
  readonly results: RecordedCall['result'][] = [];
  isRestored = false;
  /** Whether a call from outside every test goes to the original, where it would otherwise be refused. */
  letsRunnerThrough = false;

  constructor(label: string) {
    this.log = new CallLog(label, currentScope());
    this.log.onClear = (remaining) => {
      this.calls.length = this.results.length = 0;
      for (const call of remaining) this.#list(call);
    };
  }

  /** Whether the running test is to see this stub. */
  get isVisible(): boolean {
    return !this.isRestored && isVisible(this.log.owner);
  }

  /** Whether `mockImplementation()` or one of its relatives has set an answer for the next call. */
  get wouldAnswer(): boolean {
    return withoutRecording(() => this.log.findImplementation() !== undefined) ?? false;
  }

  /** Records a call that the caller runs and ends. Undefined for the calls of other tests, and after the restore. */
  observe(self: unknown, args: unknown[]): RecordedCall | undefined {
    return withoutRecording(() => {
      const { log } = this;
      const applies = this.isRestored || this.letsRunnerThrough ? this.isVisible : appliesToCall(log.owner, log.label);
      return applies ? this.#list(log.record(self, args)) : undefined;
    });
  }

  /** Records and answers a call. The calls of other tests, and those after the restore, go straight to `original`. */
  intercept(self: unknown, args: unknown[], fake: Answer | undefined, original: Answer): unknown {
    const call = this.observe(self, args);
    if (!call) return original(self, args);
    try {
      const implementation = this.#chooseFake(undefined);
      return call.end('return', implementation ? apply(implementation, self, args) : (fake ?? original)(self, args));
    } catch (error) {
      throw call.end('throw', error);
    }
  }

  /**
   * Makes the `apply` trap of a stub function. It does what `intercept` does, and is our only frame in the stack of
   * the function that it calls.
   * @param boundTo - The `this` of every call, if the original is bound.
   */
  createApplyTrap(
    fake: Function | undefined,
    findReplaced: (self: unknown) => unknown,
    boundTo?: object,
  ): (target: Function | undefined, self: unknown, args: unknown[]) => unknown {
    const covered = findCallLog(findReplaced(boundTo));
    this.log.coveredMethod ??= covered?.mockMethod ?? covered?.coveredMethod;
    const stub = (_target: unknown, receiver: unknown, args: unknown[]): unknown => {
      const self = boundTo ?? receiver;
      const call = this.observe(self, args);
      try {
        const answer = (call && this.#chooseFake(fake)) ?? (findReplaced(self) as Function | undefined);
        const value: unknown = answer && apply(answer, self, args);
        return call ? call.end('return', value) : value;
      } catch (error) {
        call?.end('throw', error);
        throw error;
      }
    };
    return stub;
  }

  /** The function that answers a recorded call in place of the original, if any does. */
  #chooseFake(given: Function | undefined): Function | undefined {
    return withoutRecording(() => {
      const fake = this.log.takeImplementation()?.run ?? given;
      if (fake) this.log.coveredMethod?.noteBypass();
      return fake;
    });
  }

  #list(call: RecordedCall): RecordedCall {
    this.calls.push(call.args);
    this.results.push(call.result);
    return call;
  }
}

/** Runs our own bookkeeping, unless that is what has called the stub. */
function withoutRecording<T>(action: () => T): T | undefined {
  if (isRecording) return undefined;
  isRecording = true;
  try {
    return action();
  } finally {
    isRecording = false;
  }
}

/**
 * Makes a stub that lasts until it is restored or the current test ends.
 * @param install - Puts it in place, and returns the undo.
 */
export function createStub(label: string, install: (state: StubState) => () => void): Stub {
  connectBunMocks();
  const state = new StubState(label);
  const { log } = state;
  const undo = install(state);
  const restore = (): void => {
    if (state.isRestored) return;
    state.isRestored = true;
    // Left in these lists, it would keep the stubbed class alive for as long as its owner runs.
    const index = log.owner.stubs.lastIndexOf(expire);
    if (index >= 0) log.owner.stubs.splice(index, 1);
    forget();
    undo();
  };
  const expire = (): void => {
    log.hasExpired = true;
    restore();
  };
  const forget = withoutRecording(() => {
    unstubAfterTest(expire);
    return restoreWithRunner(expire, log.owner);
  })!;
  // Vitest's matchers accept only functions. Vitest also calls a function that `beforeEach` returns, to clean up.
  const handle = Object.setPrototypeOf(() => restore(), MOCK_FUNCTION_API) as Function;
  attachCallLog(handle, log);
  for (const name of ['calls', 'results'] as const) {
    const get = (): unknown[] => {
      log.applyRunnerResets();
      return state[name];
    };
    Object.defineProperty(handle, name, { get, enumerable: true, configurable: true });
  }
  Object.defineProperty(handle, 'mockRestore', { value: restore });
  return Object.assign(handle, { restore, [DISPOSE]: restore }) as unknown as Stub;
}

/** The function that a test gave, or one that does nothing. Undefined for a spy. */
export function readFake(
  fake: GivenFake,
  named: { label: string; name: string },
  isAsync = false,
): Function | undefined {
  if (!fake) return undefined;
  if (fake.value === undefined) return isAsync ? () => Promise.resolve() : () => undefined;
  if (typeof fake.value === 'function') return fake.value;
  throw new UnprivateError(`The fake for ${named.label} must be a function.`, {
    hint: `To give a fixed result, wrap it: stub("${named.name}", () => value).`,
  });
}
