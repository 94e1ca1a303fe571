import { spawn, spawnSync, type ChildProcess } from 'node:child_process';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { CliError } from '../command.js';
import { programName } from '../project/scripts.js';
import { quoteForShell, type Word } from '../project/shell.js';
import { listConfigWords, type TestRun } from '../runners/runner.js';

const TIME_LIMIT = 180_000;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export interface RunResult {
  readonly command: string;
  /** Undefined if it was stopped. */
  readonly status: number | undefined;
  readonly stdout: string;
  readonly output: string;
}

/** Starts a runner as its script does, but with other arguments. Throws if the user interrupts it. */
export function startRunner(run: TestRun, args: string[], cache: string): Promise<RunResult> {
  const start = [...dropObservers(run.prefix), run.program].map(({ raw }) => raw);
  const options = listConfigWords(run).map(({ raw }) => raw);
  const added = args.map((text) => (/^[\w./=-]+$/.test(text) ? text : quoteForShell(text)));
  const command = (run.runner.takesOptionsLast ? [start, added, options] : [start, options, added]).flat().join(' ');
  const child = spawn(command, {
    cwd: run.cwd,
    env: createEnvironment(run, cache),
    shell: true,
    stdio: ['ignore', 'pipe', 'pipe'],
    detached: process.platform !== 'win32',
  });
  let [stdout, output, isInterrupted, isLate] = ['', '', false, false];
  child.stdout.setEncoding('utf8').on('data', (text: string) => ((stdout += text), (output += text)));
  child.stderr.setEncoding('utf8').on('data', (text: string) => (output += text));
  const interrupt = (): void => ((isInterrupted = true), stop(child));
  const timer = setTimeout(() => ((isLate = true), stop(child)), TIME_LIMIT);
  for (const signal of SIGNALS) process.on(signal, interrupt);

  return new Promise<RunResult>((resolve, reject) => {
    child.on('error', reject).on('close', (code) => {
      if (isInterrupted) reject(new CliError('Interrupted.'));
      else
        resolve({
          command,
          status: isLate ? undefined : (code ?? 1),
          stdout,
          output: stripVTControlCharacters(output),
        });
    });
  }).finally(() => {
    clearTimeout(timer);
    for (const signal of SIGNALS) process.off(signal, interrupt);
  });
}

/** Leaves out coverage tools, which would overwrite their reports, and the flags that wait for a debugger or a change. */
function dropObservers(prefix: readonly Word[]): Word[] {
  let isCoverageTool = false;
  return prefix.filter((word) => {
    const name = programName(word);
    if (/^(nyc|c8|istanbul)$/.test(name)) isCoverageTool = true;
    else if (/^(node|tsx|ts-node|npx|cross-env|dotenv)$/.test(name)) isCoverageTool = false;
    return !isCoverageTool && !/^--(inspect|watch)/.test(word.text);
  });
}

/** That of `npm run`: the commands of the package and of the folders above it come first. */
function createEnvironment({ pkg, script }: TestRun, cache: string): NodeJS.ProcessEnv {
  const folders = [pkg.dir];
  for (let dir = pkg.dir; dir !== path.dirname(dir); dir = path.dirname(dir)) folders.push(path.dirname(dir));
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(PATH|NODE_TEST_CONTEXT|NODE_V8_COVERAGE|FORCE_COLOR)$/i.test(name),
  );
  return {
    ...Object.fromEntries(inherited),
    PATH: [...folders.map((dir) => path.join(dir, 'node_modules/.bin')), process.env.PATH].join(path.delimiter),
    NO_COLOR: '1',
    UNPRIVATE_CACHE: cache,
    npm_lifecycle_event: script,
    // A runner that is missing must not be downloaded by npx.
    npm_config_yes: 'false',
  };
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
