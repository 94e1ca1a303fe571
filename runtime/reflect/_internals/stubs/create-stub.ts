import { DISPOSE } from '../../../dispose.js';
import { UnprivateError } from '../../../errors.js';
import { currentScope, isVisible } from '../../../scope/current-scope.js';
import { unstubAfterTest } from '../../../scope/test-end.js';
import { extendBunMatchers } from '../../calls/bun-matchers.js';
import { attachCallLog, CallLog, type Answer } from '../../calls/call-log.js';
import { MOCK_FUNCTION_API } from '../../calls/mock-function-api.js';
import { appliesToCall } from '../../calls/ownership.js';
import type { Stub } from '../../types.js';

/** What a test passed to `stub()`. A spy has none. */
export type GivenFake = { readonly value: unknown } | undefined;

/** The state of one stub or spy, shared by all the functions that it puts in place. */
export class StubState {
  readonly log: CallLog;
  readonly calls: unknown[][] = [];
  readonly results: Stub['results'] = [];
  isRestored = false;
  /** Whether a call from outside every test goes to the original, where it would otherwise be refused. */
  letsRunnerThrough = false;

  constructor(label: string) {
    this.log = new CallLog(label, currentScope());
  }

  /** Whether the running test is to see this stub. */
  get isVisible(): boolean {
    return !this.isRestored && isVisible(this.log.owner);
  }

  /** Records and answers a call. The calls of other tests, and those after the restore, go straight to `original`. */
  intercept(self: unknown, args: unknown[], fake: Answer | undefined, original: Answer): unknown {
    if (isRecording) return original(self, args);
    return setRecording(true, () => {
      const { log } = this;
      const applies = this.isRestored || this.letsRunnerThrough ? this.isVisible : appliesToCall(log.owner, log.label);
      const answer = applies ? (log.takeImplementation() ?? fake ?? original) : original;
      const run = (): unknown => setRecording(false, () => answer(self, args));
      if (!applies) return run();
      const index = this.calls.push(args) - 1;
      try {
        return log.record(self, args, run);
      } finally {
        this.results[index] = log.allCalls[index]!.result as Stub['results'][number];
      }
    });
  }
}

/** True while a call is being recorded. That uses built-in methods, and a stub of one of those must not record in turn. */
let isRecording = false;

function setRecording(value: boolean, action: () => unknown): unknown {
  isRecording = value;
  try {
    return action();
  } finally {
    isRecording = !value;
  }
}

/**
 * Makes a stub that lasts until it is restored or the current test ends.
 * @param install - Puts it in place, and returns the undo.
 */
export function createStub(label: string, install: (state: StubState) => () => void): Stub {
  extendBunMatchers();
  const state = new StubState(label);
  const undo = install(state);
  const { stubs } = state.log.owner;
  const restore = (): void => {
    if (state.isRestored) return;
    state.isRestored = true;
    // Left in the list, it would keep the stubbed class alive for as long as its owner runs.
    const index = stubs.lastIndexOf(restore);
    if (index >= 0) stubs.splice(index, 1);
    undo();
  };
  unstubAfterTest(restore);
  // Vitest's matchers accept only functions. Vitest also calls a function that `beforeEach` returns, to clean up.
  const handle = Object.setPrototypeOf(() => restore(), MOCK_FUNCTION_API) as Function;
  attachCallLog(handle, state.log);
  Object.defineProperty(handle, 'mockRestore', { value: restore });
  return Object.assign(handle, { calls: state.calls, results: state.results, restore, [DISPOSE]: restore });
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
