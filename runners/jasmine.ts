/** `jasmine --require=unprivate/jasmine`: compiles the specs, and ends each spec and suite. */
import { connectJasmineMocks, installJasmineHooks } from '../runtime/runner-hooks.js';
import '../transformer/integrations/node/register.js';

installJasmineHooks();
connectJasmineMocks();
