import path from 'node:path';
import type { Runnable, Runner } from './types.js';

/** Every test runs inside these hooks. Like Mocha's own frames, theirs show only with `--full-trace`. */
export function trimStacks(runner: Runner): void {
  if (runner.fullStackTrace) return;
  // Mocha has made the paths under the working directory relative by now.
  const folder = (__dirname + path.sep).replace(process.cwd() + path.sep, '');
  const isOurs = (line: string): boolean =>
    /^\s+at /.test(line) && (line.includes(folder) || /node:(internal\/)?async_(hooks|local_storage)/.test(line));
  runner.prependListener('fail', (_runnable: Runnable, error: Error) => {
    const chain = new Set([error]);
    for (const link of chain) {
      if (typeof link?.stack !== 'string') continue;
      const lines = link.stack.split('\n').filter((line) => !isOurs(line));
      Reflect.set(link, 'stack', lines.join('\n'));
      chain.add(link.cause as Error);
    }
  });
}
