import { runInThisContext } from 'node:vm';
import { combineErrors } from '../../lifecycle/combine-errors.js';
import { atTestEnd, currentFrame, type Frame } from '../../lifecycle/test-end.js';
import { suggest } from '../../suggest.js';

/** Something that a test began and has to finish, such as an exception to examine. */
export interface LooseEnd {
  /** The failure to raise if the test ends first. */
  toError(): Error;
}

interface VitestGlobals {
  __vitest_worker__?: { current?: { context?: { onTestFinished?(callback: () => void): void } } };
}

/** Each with the test that left it, or the suite if a `before` hook did. */
const open = new Map<LooseEnd, Frame>();
const awaitingCheck = new WeakSet<object>();
let isExitWatched = false;

export function leave<End extends LooseEnd>(end: End): End {
  const frame = currentFrame();
  watchVitest(frame);
  open.set(end, frame);
  if (awaitingCheck.has(frame)) return end;
  awaitingCheck.add(frame);
  atTestEnd(() => check(frame, frame));
  watchExit();
  return end;
}

export function tie(end: LooseEnd | undefined): void {
  if (end) open.delete(end);
}

function takeErrors(frame?: Frame): Error[] {
  const ends = [...open.keys()].filter((end) => !frame || open.get(end) === frame);
  ends.forEach(tie);
  return ends.map((end) => end.toError());
}

function check(frame: Frame, owner: object): void {
  awaitingCheck.delete(owner);
  const errors = takeErrors(frame);
  if (errors.length > 0) throw combineErrors(errors);
}

/** Vitest stops its workers with no `exit` event, so there the running test is asked to make the check. */
function watchVitest(frame: Frame): void {
  const context = (globalThis as VitestGlobals).__vitest_worker__?.current?.context;
  if (!context?.onTestFinished || awaitingCheck.has(context)) return;
  awaitingCheck.add(context);
  context.onTestFinished(() => check(frame, context));
}

/** Where no hook ends the tests, the process fails as it exits. */
function watchExit(): void {
  if (isExitWatched) return;
  isExitWatched = true;
  // Jest refuses to load a module once its tests are over, and a report may need this one.
  suggest('', []);
  // Jest gives each file a copy of `process`, on which no event fires.
  const host = runInThisContext('process') as NodeJS.Process;
  const report = (): void => {
    const errors = takeErrors();
    if (errors.length === 0) return;
    const stacks = errors.map((error) => `${error.stack}\n\n`).join('');
    host.stderr.write(`\n${stacks}unprivate found this after the tests had ended. Its hooks fail the test at fault.\n`);
    host.exitCode ||= 1;
  };
  host.on('exit', report);
  // Mocha sets the exit code in a listener of its own, so ours has to come after it.
  host.once('beforeExit', () => host.off('exit', report).on('exit', report));
}
