/** `tap --node-arg=--import=unprivate/tap`: compiles the tests, and ends each test. */
import { installTapHooks } from '../runtime/runner-hooks.js';
import '../transformer/integrations/node/register.js';

installTapHooks();
