import { atTestEnd } from './test-end.js';

/** Records a warning for the current test. It is shown after the run, and fails nothing. */
export function warn(message: string): void {
  atTestEnd(() => void process.stderr.write(`Warning: ${message}\n`));
}
