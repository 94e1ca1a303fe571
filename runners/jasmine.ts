/** `jasmine --require=unprivate/jasmine`: compiles the specs, and ends each spec and suite. */
import { installJasmineHooks } from '../runtime/runner-hooks.js';
import '../transformer/integrations/node/register.js';

installJasmineHooks();
