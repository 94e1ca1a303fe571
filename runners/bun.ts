/** For `preload` in Bun: rewrites the files as they load, and ends each test and suite. */
import { installBunHooks } from '../runtime/runner-hooks.js';
import { installBunPlugin } from '../transformer/integrations/bun/plugin.js';

installBunPlugin();
installBunHooks(require('bun:test'));
