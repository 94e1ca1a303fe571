/** `mocha --require unprivate/mocha` */
import { requireMethods } from '../runners/internals.js';
import { announceRunner } from '../runners/scopes.js';
import { endSuites } from './end-suites.js';
import { findRunner } from './find-runner.js';
import { forwardNotes } from './forward-notes.js';
import { enableSkipping } from './traps.js';
import { trimStacks } from './trim-stacks.js';
import type { Runnable, Runner } from './types.js';

/** A project may load the hooks twice, from its config and from the command line. */
const attached = new WeakSet<Runner>();

/**
 * Root hooks that end each test as `finishTest()` does. A failure there fails that test, and the run goes on.
 * What a `before` hook sets up lasts for its suite.
 */
export const mochaHooks: { beforeAll(): void } = {
  beforeAll: function unprivate(this: { test: Runnable }): void {
    const hook = this.test;
    findRunner(hook, (runner) => {
      if (attached.has(runner)) return;
      attached.add(runner);
      requireMethods('mocha', runner, ['hook', 'hookUp', 'runTest', 'fail']);
      announceRunner('mocha');
      forwardNotes(runner);
      trimStacks(runner);
      enableSkipping(runner);
      endSuites(runner, hook);
    });
  },
};
