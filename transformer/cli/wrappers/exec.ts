import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { CliError, EXIT } from '../command.js';
import { toWord } from '../project/shell.js';
import { addPreload } from './node-options.js';

/** Runs a command so that each `node:test` process that it starts loads `unprivate/node-test`. */
export function exec(command: string[]): number {
  const [program, ...args] = command;
  if (program === undefined) throw new CliError('Give the command to run.', 'For example: unprivate exec borp');
  const env = { ...process.env, NODE_OPTIONS: addPreload(path.join(__dirname, 'exec-preload.js')) };
  // On Windows the commands of packages are batch files, which only a shell can start.
  const line = command.map((text) => toWord(text).raw).join(' ');
  const { status, error } =
    process.platform === 'win32'
      ? spawnSync(line, { env, stdio: 'inherit', shell: true })
      : spawnSync(program, args, { env, stdio: 'inherit' });
  if (error) throw new CliError(`Cannot start "${program}".`, error.message);
  return status ?? EXIT.attention;
}
