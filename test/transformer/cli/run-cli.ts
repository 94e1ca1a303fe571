import path from 'node:path';
import { format } from 'node:util';
import { root } from '../../support/project.js';

export const bin = path.join(root, 'dist/transformer/cli/main.js');

/** Runs the bin in this process, so that TypeScript loads once for all specs. */
export function runCli(project, ...args) {
  const saved = { argv: process.argv, cwd: process.cwd(), exitCode: process.exitCode, ...console };
  const isTerminal = process.stdout.isTTY;
  let output = '';
  console.log = console.error = (...values) => (output += `${format(...values)}\n`);
  process.stdout.isTTY = false;
  process.argv = [process.execPath, bin, ...args];
  process.chdir(project.dir);
  try {
    delete require.cache[bin];
    require(bin);
    return { status: process.exitCode, output };
  } finally {
    Object.assign(console, { log: saved.log, error: saved.error });
    Object.assign(process, { argv: saved.argv, exitCode: saved.exitCode });
    process.stdout.isTTY = isTerminal;
    process.chdir(saved.cwd);
  }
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
