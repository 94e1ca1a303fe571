/** For `require` in AVA's config: compiles the tests, and ends each test. */
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { installAvaHooks } from '../runtime/runner-hooks.js';
import '../transformer/integrations/node/register.js';

/** The main script of the worker is lib/worker/base.js of the AVA that is running. */
const workerScript = process.argv[1] ?? '';
const runnerFile = path.join(workerScript, '../../runner.js');

// AVA 4 and 5 only require this module, and so does a set-up file that imports it.
// https://unpkg.com/ava@5.3.1/lib/worker/base.js
const isInWorker = workerScript.endsWith(path.join('lib', 'worker', 'base.js')) && fs.existsSync(runnerFile);
const isOldAva = (): boolean => Number.parseInt(require(path.join(runnerFile, '../../package.json')).version) < 6;
// Where Node cannot require an ES module, its error is better than tests without hooks.
if (isInWorker && (process.features.require_module || isOldAva())) {
  installAvaHooks(require(runnerFile).default?.prototype);
}

/** AVA 6 and later call what a required module exports, and wait for it. */
async function setUp(): Promise<void> {
  const loaded = await import(pathToFileURL(runnerFile).href).catch(() => undefined);
  installAvaHooks(loaded?.default?.prototype);
}

export = setUp;
