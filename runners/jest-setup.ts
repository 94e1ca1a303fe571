/** For `setupFilesAfterEnv` in Jest: ends each test and suite. `withUnprivate` adds it. */
import { installJestHooks, shareCallOrder } from '../runtime/runner-hooks.js';

// Jest serves this name to any module, also with `injectGlobals: false`.
const globals = require('@jest/globals');

installJestHooks(globals);
shareCallOrder(globals.jest.fn());
