import type { Stub } from '../reflect/types.js';

/** Undoes or checks something when a test ends. It fails the test by throwing or rejecting. */
export type TestEndTask = () => unknown;

/** What a test, or under `unprivate/mocha` a suite, has left to do when it ends. */
export interface Frame {
  readonly checks: TestEndTask[];
  readonly undos: TestEndTask[];
  /** The stubs that were there before, and stay. */
  readonly outerStubs?: ReadonlySet<Stub>;
  /** Gives the enclosing suite its file system back. Without it, all overrides are released. */
  readonly resetOverrides?: TestEndTask;
}

const frames: Frame[] = [{ checks: [], undos: [] }];

export function currentFrame(): Frame {
  return frames.at(-1)!;
}

export function openFrame(frame: Frame): void {
  frames.push(frame);
}

export function closeFrame(): void {
  if (frames.length > 1) frames.pop();
}

/**
 * Runs a task once, at the end of the current test, while its stubs and overrides are still in place. Tasks run latest
 * first, and all run even if one fails.
 */
export function atTestEnd(task: TestEndTask): void {
  currentFrame().checks.push(task);
}

/** Like `atTestEnd`, but later: what the task undoes is still there for the test's own `afterEach` hooks. */
export function undoAfterTest(task: TestEndTask): void {
  currentFrame().undos.push(task);
}
