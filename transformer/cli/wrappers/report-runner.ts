/** Loaded into every Node process of a test script that is run to find its runner. */
import fs from 'node:fs';
import path from 'node:path';

/** The entry files of the Node processes above this one, as JSON. */
const PARENTS = 'UNPRIVATE_PARENTS';

/** A process that is a test runner, or a test of `node:test`. */
export interface RunnerProcess {
  /** The name of the runner's package, or "node". */
  readonly runner: string;
  /** The innermost script that was running. */
  readonly script: string;
  readonly cwd: string;
  readonly execArgv: string[];
  readonly entry: string;
  readonly args: string[];
  /** The entry files of the Node processes that led to this one, outermost first. */
  readonly parents: string[];
}

/** If this process is a runner, writes it down and ends it before any test has loaded. */
export function reportRunner(report: string, packages: string[]): void {
  const { env } = process;
  const [, entry = '', ...args] = process.argv;
  const parents = JSON.parse(env[PARENTS] ?? '[]') as string[];
  const realEntry = (fs.existsSync(entry) ? fs.realpathSync(entry) : entry).replaceAll('\\', '/');
  // In a script that starts with "unprivate doctor", that command would run the script again, without end.
  if (realEntry.endsWith('/transformer/cli/main.js') && /^(init|doctor)$/.test(args[0] ?? '')) process.exit(0);
  const isEntryOf = (name: string): boolean => realEntry.includes(`/node_modules/${name}/`);
  const runner = env.NODE_TEST_CONTEXT ? 'node' : packages.find(isEntryOf);
  if (!runner) {
    env[PARENTS] = JSON.stringify([...parents, realEntry]);
    return;
  }
  const script = env.npm_lifecycle_event ?? '';
  // The test runner of Node 24 repeats NODE_OPTIONS as arguments, and so the file that has loaded this one.
  const execArgv = process.execArgv.filter((text) => !text.includes(path.basename(path.dirname(report))));
  const found: RunnerProcess = { runner, script, cwd: process.cwd(), execArgv, entry, args, parents };
  fs.appendFileSync(report, `${JSON.stringify(found)}\n`);
  process.exit(1);
}
