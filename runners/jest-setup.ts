/** For `setupFilesAfterEnv` in Jest: ends each test and suite. `withUnprivate` adds it. */
// Jest serves this name to any module, also with `injectGlobals: false`.
const globals = require('@jest/globals');

// Under `automock`, all our functions would do nothing, and so no test could fail through them.
globals.jest.deepUnmock('../runtime/runner-hooks.js').deepUnmock('../runtime/index.js');

const { connectJestMocks, installJestHooks } =
  require('../runtime/runner-hooks.js') as typeof import('../runtime/runner-hooks.js');

installJestHooks(globals);
connectJestMocks(globals);

export {};
