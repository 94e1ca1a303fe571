/** `mocha --require unprivate/mocha` */
import { loadMochaHooks } from '../runtime/runner-hooks.js';

/**
 * Root hooks that end each test as `finishTest()` does. A failure there fails that test, and the run goes on.
 * What a `before` hook sets up lasts for its suite.
 */
export const mochaHooks: { beforeAll(): void } = loadMochaHooks();
