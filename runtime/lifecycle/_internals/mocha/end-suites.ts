import { rootScope, type Scope } from '../../../scope/scope.js';
import { combineErrors } from '../../combine-errors.js';
import { callInScope, listClosingTasks, startScope } from '../runners/scopes.js';
import { endTests } from './end-tests.js';
import { runEndTasks } from './run-end-tasks.js';
import type { Callback, Runnable, Runner } from './types.js';

/**
 * Makes a runner end each test and suite. What a `before` hook sets up lasts until after the suite's `after` hooks.
 * @param rootHook - What a failure is reported for, where no hook of the suite can be blamed.
 */
export function endSuites(runner: Runner, rootHook: Runnable): void {
  let innermost: Scope = rootScope;
  const tests = endTests(runner, rootHook, () => innermost);
  const { hook } = runner;

  runner.hook = (name: string, done: Callback): void => {
    const { suite } = runner;
    if (name === 'beforeAll') innermost = startScope('suite', suite.title, innermost);
    if (name !== 'afterAll') return hook.call(runner, name, done);
    const culprit = suite.getHooks('beforeAll').at(-1) ?? suite.getHooks('afterAll')[0] ?? rootHook;
    const endSuite = (hookError: unknown): void =>
      runEndTasks(runner, innermost, listClosingTasks(innermost), culprit.timeout(), (errors) => {
        innermost = innermost.parent ?? rootScope;
        if (errors.length > 0) runner.fail(culprit, combineErrors(errors));
        callInScope(innermost, () => done(hookError));
      });
    tests.end(() => hook.call(runner, name, endSuite));
  };

  runner.on('hook', (runnable: Runnable) => {
    const { run } = runnable;
    const scope = tests.scope() ?? innermost;
    scope.isInBody = false;
    runnable.run = (done) => {
      runnable.run = run;
      callInScope(scope, () => runnable.run((error) => callInScope(scope, () => done(error))));
    };
  });
}
