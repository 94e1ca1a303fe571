/** The entry of the thread that runs a background task. */
import Module from 'node:module';
import path from 'node:path';
import { workerData, type MessagePort } from 'node:worker_threads';

export interface Job {
  /** The module to run, or with `source` the file that the function was written in. */
  readonly file: string;
  readonly source?: string;
  readonly args: unknown[];
  readonly port: MessagePort;
}

export type Outcome = { readonly value: unknown } | { readonly error: unknown };

/** Compilers rewrite `import()` and named functions into calls of helpers, which stay behind in the test's file. */
const HELPERS = [
  'const __importStar = (module) => (module?.__esModule ? module : { ...module, default: module }),',
  '__name = (target) => target,',
  '__vite_ssr_dynamic_import__ = (name) => import(name),',
  '_interopRequireWildcard = __importStar,',
  'tslib_1 = { __importStar };',
].join(' ');

async function load({ file, source }: Job): Promise<unknown> {
  if (source === undefined) {
    const exported = ((await import(file)) as { default?: { default?: unknown } }).default;
    return typeof exported === 'function' ? exported : exported?.default;
  }
  // Under a name of its own, so that source maps and coverage do not take it for the test's file.
  const filename = `${file}.background-task.cjs`;
  const paths = (Module as any)._nodeModulePaths(path.dirname(file)) as string[];
  const module = Object.assign(new Module(filename), { filename, paths });
  (module as any)._compile(`'use strict'; ${HELPERS} module.exports = (${source});`, filename);
  return module.exports;
}

async function run(job: Job): Promise<void> {
  try {
    const task = await load(job);
    job.port.postMessage({ value: typeof task === 'function' ? await task(...job.args) : undefined });
  } catch (error) {
    // Node carries an uncaught error over with its class name and its properties, which a message would lose.
    process.nextTick(() => {
      throw error;
    });
  }
}

void run(workerData as Job);
