/** What the files in runners/ are made of. Each function connects one test runner to the scopes of its tests. */
export { installJestHooks } from './lifecycle/_internals/runners/jest.js';
export { installVitestHooks } from './lifecycle/_internals/runners/vitest.js';

// Jest and Vitest load this module for each test file, so the other runners' hooks load when they are asked for.
export const installAvaHooks: typeof import('./lifecycle/_internals/runners/ava.js').installAvaHooks = (prototype) =>
  require('./lifecycle/_internals/runners/ava.js').installAvaHooks(prototype);

export const installBunHooks: typeof import('./lifecycle/_internals/runners/bun.js').installBunHooks = (api) =>
  require('./lifecycle/_internals/runners/bun.js').installBunHooks(api);

export const installJasmineHooks: typeof import('./lifecycle/_internals/runners/jasmine.js').installJasmineHooks = () =>
  require('./lifecycle/_internals/runners/jasmine.js').installJasmineHooks();

export const installNodeTestHooks: typeof import('./lifecycle/_internals/runners/node-test.js').installNodeTestHooks =
  () => require('./lifecycle/_internals/runners/node-test.js').installNodeTestHooks();

export const installTapHooks: typeof import('./lifecycle/_internals/runners/tap.js').installTapHooks = () =>
  require('./lifecycle/_internals/runners/tap.js').installTapHooks();

/** Mocha's parts need Node, so they load only when they are asked for. */
export function loadMochaHooks(): { beforeAll(): void } {
  return (
    require('./lifecycle/_internals/mocha/root-hooks.js') as typeof import('./lifecycle/_internals/mocha/root-hooks.js')
  ).mochaHooks;
}

export function loadMochaReporter(): new (runner: object, options?: object) => object {
  return require('./lifecycle/_internals/reporter/reporter.js');
}

export { connectJasmineMocks, connectJestMocks, connectVitestMocks } from './mock/connect-runners.js';
