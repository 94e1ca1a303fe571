/** Finds the runner behind a wrapper, such as borp or a script of the project's own, by running the "test" script. */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import type { Package } from '../project/package.js';
import { createScriptEnvironment, runCommand, type RunResult } from '../run-command.js';
import { addPreload } from './node-options.js';
import type { RunnerProcess } from './report-runner.js';

/** What running the "test" script of a package has shown. */
export interface Trace {
  readonly dir: string;
  /** The first runner that it started. */
  readonly found: RunnerProcess | undefined;
  readonly result: RunResult;
}

/** @param runners - The names of the runners' packages. */
export async function traceTestScript(pkg: Package, runners: string[]): Promise<Trace> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'unprivate-trace-'));
  const report = path.join(folder, 'report.jsonl');
  // The arguments are in a file, since task runners such as Turborepo pass on NODE_OPTIONS but few other variables.
  const preload = path.join(folder, 'preload.cjs');
  const reporter = JSON.stringify(path.join(__dirname, 'report-runner.js'));
  const run = (script: string): Promise<RunResult> => {
    const env = { ...createScriptEnvironment(pkg.dir, script), NODE_OPTIONS: addPreload(preload) };
    return runCommand(pkg.scripts.get(script)!, pkg.dir, env);
  };
  try {
    fs.writeFileSync(preload, `require(${reporter}).reportRunner(...${JSON.stringify([report, runners])});`);
    fs.writeFileSync(report, '');
    const prepared = pkg.scripts.get('pretest') ? await run('pretest') : undefined;
    const result = prepared && prepared.status !== 0 ? prepared : await run('test');
    const [line] = fs.readFileSync(report, 'utf8').split('\n');
    return { dir: pkg.dir, found: line ? (JSON.parse(line) as RunnerProcess) : undefined, result };
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
