/** What the files in runners/ are made of. Each function connects one test runner to the scopes of its tests. */
export { installAvaHooks } from './lifecycle/_internals/runners/ava.js';
export { installBunHooks } from './lifecycle/_internals/runners/bun.js';
export { installJasmineHooks } from './lifecycle/_internals/runners/jasmine.js';
export { installJestHooks } from './lifecycle/_internals/runners/jest.js';
export { installNodeTestHooks } from './lifecycle/_internals/runners/node-test.js';
export { installTapHooks } from './lifecycle/_internals/runners/tap.js';
export { installVitestHooks } from './lifecycle/_internals/runners/vitest.js';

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
