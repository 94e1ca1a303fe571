import { runInThisContext } from 'node:vm';
import { atTestEnd } from '../../lifecycle/test-end.js';

/** Something that a test began and has to finish, such as an exception to examine. */
export interface LooseEnd {
  /** The failure to raise if the test ends first. */
  toError(): Error;
}

const open = new Set<LooseEnd>();
let isCheckDue = false;
let isExitWatched = false;

export function leave<End extends LooseEnd>(end: End): End {
  open.add(end);
  if (isCheckDue) return end;
  isCheckDue = true;
  atTestEnd(check);
  watchExit();
  return end;
}

export function tie(end: LooseEnd | undefined): void {
  if (end) open.delete(end);
}

function takeErrors(): Error[] {
  const ends = [...open];
  open.clear();
  return ends.map((end) => end.toError());
}

function check(): void {
  isCheckDue = false;
  const errors = takeErrors();
  if (errors.length === 1) throw errors[0];
  if (errors.length > 1) {
    const message = [`The test left ${errors.length} things unchecked.`, ...errors.map((error) => error.message)];
    const [first] = errors as [Error];
    first.stack = first.stack?.replace(first.message, () => message.join('\n'));
    throw Object.assign(first, { message: message.join('\n') });
  }
}

/** Where no hook ends the tests, the process fails as it exits. */
function watchExit(): void {
  if (isExitWatched) return;
  isExitWatched = true;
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
