/** For `preload` in Bun: rewrites the files as they load, and ends each test and suite. */
import { installBunHooks } from '../runtime/runner-hooks.js';

installBunHooks(require('bun:test'));
