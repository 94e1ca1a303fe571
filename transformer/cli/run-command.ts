import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { CliError, indent } from './command.js';

const TIME_LIMIT = 180_000;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export interface RunResult {
  readonly command: string;
  /** Undefined if it was stopped. */
  readonly status: number | undefined;
  readonly stdout: string;
  readonly output: string;
}

/** Runs a command in a shell, and collects what it prints. Throws if the user interrupts it. */
export function runCommand(command: string, cwd: string, env: NodeJS.ProcessEnv): Promise<RunResult> {
  const detached = process.platform !== 'win32';
  const child = spawn(command, { cwd, env, shell: true, stdio: ['ignore', 'pipe', 'pipe'], detached });
  let stdout = '';
  let output = '';
  let stoppedBy: 'user' | 'timer' | undefined;
  child.stdout.setEncoding('utf8').on('data', (text: string) => {
    stdout += text;
    output += text;
  });
  child.stderr.setEncoding('utf8').on('data', (text: string) => (output += text));
  const stopFor = (reason: 'user' | 'timer'): void => {
    stoppedBy = reason;
    stop(child);
  };
  const interrupt = (): void => stopFor('user');
  const timer = setTimeout(stopFor, TIME_LIMIT, 'timer');
  for (const signal of SIGNALS) process.on(signal, interrupt);

  return new Promise<RunResult>((resolve, reject) => {
    child.on('error', reject).on('close', (code) => {
      if (stoppedBy === 'user') return reject(new CliError('Interrupted.'));
      const status = stoppedBy ? undefined : (code ?? 1);
      resolve({ command, status, stdout, output: stripVTControlCharacters(output) });
    });
  }).finally(() => {
    clearTimeout(timer);
    for (const signal of SIGNALS) process.off(signal, interrupt);
  });
}

/** That of `npm run` in the folder of a package: its commands, and those of the folders above it, come first. */
export function createScriptEnvironment(packageDir: string, script: string): NodeJS.ProcessEnv {
  const folders = [packageDir];
  for (let dir = packageDir; dir !== path.dirname(dir); dir = path.dirname(dir)) folders.push(path.dirname(dir));
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(PATH|NODE_TEST_CONTEXT|NODE_V8_COVERAGE|FORCE_COLOR)$/i.test(name),
  );
  return {
    ...Object.fromEntries(inherited),
    PATH: [...folders.map((dir) => path.join(dir, 'node_modules/.bin')), process.env.PATH].join(path.delimiter),
    NO_COLOR: '1',
    npm_lifecycle_event: script,
    // A runner that is missing must not be downloaded by npx.
    npm_config_yes: 'false',
  };
}

/** How a command ended, with the start and the end of what it printed. */
export function describeEnd({ status, output }: RunResult): string {
  const lines = output
    .trim()
    .split(/\r?\n/)
    .filter((line) => !/^\s+at /.test(line));
  const excerpt = lines.length > 40 ? [...lines.slice(0, 25), '…', ...lines.slice(-14)] : lines;
  return `${status === undefined ? 'It took too long' : `It ended with ${status}`}:\n${indent(excerpt.join('\n'))}`;
}

/** Stops the shell and all that it has started. */
function stop({ pid }: ChildProcess): void {
  if (pid === undefined) return;
  try {
    if (process.platform === 'win32') spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
    else process.kill(-pid, 'SIGKILL');
  } catch {
    // It has ended in the meantime.
  }
}
