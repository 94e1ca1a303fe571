import { listAllTasks } from '../../finish-test.js';
import { closeFrame, currentFrame } from '../../test-end.js';
import { combineErrors } from '../../combine-errors.js';
import { enterFrame } from './frames.js';
import { settle } from './settle.js';
import type { Callback, Runnable, Runner } from './types.js';

/**
 * Makes what a `before` hook sets up last for its suite, and ends it after the suite's `after` hooks.
 * @param rootHook - What a failure is reported for, where no hook of the suite can be blamed.
 */
export function endSuites(runner: Runner, rootHook: Runnable, endTest: (done: () => void) => void): void {
  const { hook } = runner;
  runner.hook = (name: string, done: Callback): void => {
    if (name === 'beforeAll') enterFrame();
    if (name !== 'afterAll') return hook.call(runner, name, done);
    const { suite } = runner;
    const culprit = suite.getHooks('beforeAll').at(-1) ?? suite.getHooks('afterAll')[0] ?? rootHook;
    const endSuite = (hookError: unknown): void =>
      settle(runner, listAllTasks(currentFrame()), culprit.timeout(), (errors) => {
        closeFrame();
        if (errors.length > 0) runner.fail(culprit, combineErrors(errors));
        done(hookError);
      });
    endTest(() => hook.call(runner, name, endSuite));
  };
}
