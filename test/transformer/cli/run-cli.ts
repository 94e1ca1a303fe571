import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { format } from 'node:util';
import { root } from '../../support/project.js';

export const bin = path.join(root, 'dist/transformer/cli/main.js');

/** Runs the bin in this process, so that TypeScript loads once for all specs. */
export function runCli(project, ...args) {
  return start(project, args)();
}

/** For the commands that wait for a test runner. */
export async function runCliAsync(project, ...args) {
  const finish = start(project, args);
  while (process.exitCode === undefined) await setTimeout(10);
  return finish();
}

/** Returns the function that puts this process back as it was, and gives the result. */
function start(project, args) {
  const saved = { argv: process.argv, cwd: process.cwd(), exitCode: process.exitCode, ...console };
  const isTerminal = process.stdout.isTTY;
  let output = '';
  console.log = console.error = (...values) => (output += `${format(...values)}\n`);
  process.stdout.isTTY = false;
  Object.assign(process, { argv: [process.execPath, bin, ...args], exitCode: undefined });
  process.chdir(project.dir);
  delete require.cache[bin];
  require(bin);
  return () => {
    const status = process.exitCode;
    Object.assign(console, { log: saved.log, error: saved.error });
    Object.assign(process, { argv: saved.argv, exitCode: saved.exitCode });
    process.stdout.isTTY = isTerminal;
    process.chdir(saved.cwd);
    return { status, output };
  };
}

/** Compiler options under which a program is quick to make. */
export const QUICK = {
  target: 'es2022',
  module: 'node16',
  lib: ['es5', 'es2015.reflect'],
  types: [],
  skipLibCheck: true,
  strict: true,
};
