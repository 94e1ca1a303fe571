import type { Scope } from '../../../scope/scope.js';
import { overlapError } from '../../../scope/test-end.js';
import { holdsState } from '../end-tasks.js';
import { NestedSuites } from './nested-suites.js';
import { endScope, failWith } from './scopes.js';

export interface EachHooks {
  beforeEach(hook: () => void): void;
  afterEach(hook: () => void | Promise<void>): void;
}

/**
 * Ends each test of a runner that offers nothing but `beforeEach` and `afterEach`. Those do not say which test they
 * are for, so tests that overlap share one scope, and fail if it holds anything.
 */
export function followEachHooks(runner: EachHooks, suites = new NestedSuites()): void {
  let scope: Scope;
  let running = 0;
  let overlaps = false;
  runner.beforeEach(() => {
    overlaps = running++ > 0;
    if (!overlaps) scope = suites.test({});
  });
  runner.afterEach(() => {
    // After a failed `beforeAll`, a runner may call this hook without the other.
    if (running === 0) return undefined;
    const error = overlaps && holdsState(scope) && overlapError('Run these tests one at a time.');
    if (--running === 0) return error ? failWith(scope, error) : endScope(scope);
    if (error) throw error;
    return undefined;
  });
}
