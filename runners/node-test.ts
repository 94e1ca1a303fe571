/** `node --import unprivate/node-test --test`: compiles the tests, and ends each test and suite. */
import { installNodeTestHooks } from '../runtime/runner-hooks.js';
import '../transformer/integrations/node/register.js';

installNodeTestHooks();
