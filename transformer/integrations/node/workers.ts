/** A worker inherits Node's flags, but not what a runner has loaded, as Mocha does for `--require`. */
import { syncBuiltinESMExports } from 'node:module';
import threads, { type WorkerOptions } from 'node:worker_threads';
import { listPreloads } from './node-flags.js';

/** Makes workers load a module first, unless they are given flags of their own. */
export function preloadInWorkers(file: string): void {
  if (listPreloads().some((name) => name === file || name.startsWith('unprivate/'))) return;
  threads.Worker = new Proxy(threads.Worker, {
    construct(Worker, [script, options]: [unknown, WorkerOptions?], subclass) {
      const start = (execArgv: string[]): object =>
        Reflect.construct(Worker, [script, { ...options, execArgv }], subclass) as object;
      if (options?.execArgv) return start(options.execArgv);
      try {
        return start([...process.execArgv, '--require', file]);
      } catch (error) {
        const { code, message } = error as NodeJS.ErrnoException;
        if (code !== 'ERR_WORKER_INVALID_EXEC_ARGV') throw error;
        // Flags of the whole process, such as `--expose-gc`, hold in a worker but may not be given to it.
        const refused = message.slice(message.indexOf(': ') + 2).split(', ');
        return start([...process.execArgv.filter((flag) => !refused.includes(flag)), '--require', file]);
      }
    },
  });
  syncBuiltinESMExports();
}
