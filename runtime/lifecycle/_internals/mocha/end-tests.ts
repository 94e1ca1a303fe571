import { warn } from '../../../scope/notes.js';
import type { Scope } from '../../../scope/scope.js';
import { combineErrors } from '../../combine-errors.js';
import { listChecks, listEndTasks } from '../end-tasks.js';
import { callInScope, listClosingTasks, startScope } from '../runners/scopes.js';
import { runEndTasks } from './run-end-tasks.js';
import { applyTraps } from './traps.js';
import type { Callback, Runnable, Runner, Suite } from './types.js';

interface Attempt {
  readonly test: Runnable;
  readonly scope: Scope;
  /** The events that would announce a pass, kept back while the test's `afterEach` hooks run. */
  held?: string[];
  isOver?: boolean;
}

interface RunningTests {
  /** The scope of the test that is running, with its `beforeEach` and `afterEach` hooks. */
  scope(): Scope | undefined;
  /** Ends a test which Mocha has left half-way. */
  end(done: () => void): void;
}

/**
 * Makes a runner end each test. Mocha announces a pass before it runs `afterEach` hooks, and drops the rest of the
 * suite if one throws, so no hook can do this. Checks run right after the test, in time for a retry. Things are undone
 * after the test's `afterEach` hooks, whose clean-up would otherwise meet the real disk and the real methods.
 * @param rootHook - What a failure is reported for, where the test was skipped or will be retried.
 */
export function endTests(runner: Runner, rootHook: Runnable, suiteScope: () => Scope): RunningTests {
  const { runTest, hookUp, emit } = runner;
  let attempt: Attempt | undefined;

  runner.emit = (event: string, ...args: unknown[]): boolean => {
    if (event === 'test' && !attempt) {
      const test = args[0] as Runnable;
      attempt = { test, scope: startScope('test', test.title, suiteScope()) };
    }
    const isHeld = attempt?.held && args[0] === attempt.test && (event === 'pass' || event === 'test end');
    return isHeld ? attempt!.held!.push(event) > 0 : emit.call(runner, event, ...args);
  };

  runner.runTest = (done: Callback): void => {
    const current = attempt!;
    const { test, scope } = current;
    const check = (thrown: unknown): void => {
      const error = applyTraps(test, thrown, scope);
      scope.failed ||= Boolean(thrown) || test.pending;

      current.isOver = !hasAfterEach(test.parent);
      runEndTasks(runner, scope, current.isOver ? listEndTasks(scope) : listChecks(scope), test.timeout(), (errors) => {
        const all = error ? [error, ...errors] : errors;
        if (all.length === 0 && !current.isOver && !test.pending) current.held = [];
        done(errors.length > 0 ? combineErrors(all) : error);
      });
    };
    scope.isInBody = true;
    callInScope(scope, () => runTest.call(runner, check));
  };

  // After a failed hook Mocha comes back for the hooks of the suites further out.
  runner.hookUp = (name: string, done: Callback): void =>
    hookUp.call(runner, name, (error, suite) =>
      error && suite?.parent ? done(error, suite) : end(() => done(error, suite)),
    );

  function end(done: () => void): void {
    if (!attempt) return done();
    const { test, scope, held, isOver } = attempt;
    scope.failed ||= test.state !== 'passed' && !held;
    scope.timedOut = test.timedOut === true;
    runEndTasks(runner, scope, listClosingTasks(scope), test.timeout(), (errors) => {
      attempt = undefined;
      const wouldPass = held || (isOver && test.state === 'passed');
      if (errors.length > 0 && wouldPass) runner.fail(test, combineErrors(errors));
      else reportBrokenUndos(test, errors);
      for (const event of held ?? []) if (event !== 'pass' || test.state === 'passed') runner.emit(event, test);
      callInScope(suiteScope(), done);
    });
  }

  /** A test that has failed or was skipped has unmet expectations as a matter of course. But what it leaves behind matters. */
  function reportBrokenUndos(test: Runnable, errors: readonly unknown[]): void {
    const broken = errors.filter((error) => (error as Error | undefined)?.name !== 'AssertionError');
    if (broken.length === 0) return;
    if (test.state === 'failed') warn(`Cleaning up failed: ${combineErrors(broken).message}`);
    else runner.fail(rootHook, combineErrors(broken));
  }

  return { scope: () => attempt?.scope, end };
}

function hasAfterEach(suite: Suite | undefined): boolean {
  return suite !== undefined && (suite.getHooks('afterEach').length > 0 || hasAfterEach(suite.parent));
}
