/** For `require` in AVA's config: compiles the tests, and ends each test. */
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { installAvaHooks } from '../runtime/runner-hooks.js';
import '../transformer/integrations/node/register.js';

/** AVA calls what a required module exports, and waits for it. */
async function setUp(): Promise<void> {
  // The main script of the worker is lib/worker/base.js of the AVA that is running.
  const runner = path.join(process.argv[1]!, '../../runner.js');
  installAvaHooks((await import(pathToFileURL(runner).href)).default.prototype);
}

export = setUp;
