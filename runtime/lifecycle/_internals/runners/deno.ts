import { followEachHooks, type EachHooks } from './each-hooks.js';
import { NestedSuites } from './nested-suites.js';

/**
 * Ends each test in Deno. The hooks of `Deno.test` run around each top-level test or `describe`, and those of
 * `node:test` around the tests inside. Deno ignores what the latter throw, so the former report it.
 */
export function followDenoTests(denoTest: EachHooks, nodeTest: EachHooks): void {
  const suites = new NestedSuites();
  denoTest.beforeEach(() => suites.enter(''));
  denoTest.afterEach(() => suites.leave());
  const afterEach = (endTest: () => unknown): void =>
    nodeTest.afterEach(async () => {
      try {
        await endTest();
      } catch (error) {
        suites.innermost.checks.push(() => Promise.reject(error));
      }
    });
  followEachHooks({ beforeEach: (hook) => nodeTest.beforeEach(hook), afterEach }, suites);
}
