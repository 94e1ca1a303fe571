import path from 'node:path';
import type { Runnable, Runner } from './types.js';

const LIFECYCLE = path.resolve(__dirname, '../..') + path.sep;

/** Every test runs inside these hooks. Like Mocha's own frames, theirs show only with `--full-trace`. */
export function trimStacks(runner: Runner): void {
  if (runner.fullStackTrace) return;
  // Mocha has made the paths under the working directory relative by now.
  const folder = LIFECYCLE.replace(process.cwd() + path.sep, '');
  const isOurs = (line: string): boolean => /^\s+at /.test(line) && line.includes(folder);
  runner.prependListener('fail', (_runnable: Runnable, error: Error) => {
    if (typeof error.stack !== 'string') return;
    Reflect.set(
      error,
      'stack',
      error.stack
        .split('\n')
        .filter((line) => !isOurs(line))
        .join('\n'),
    );
  });
}
