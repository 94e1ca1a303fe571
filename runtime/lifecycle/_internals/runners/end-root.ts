import { rootScope } from '../../../scope/index.js';
import { endScope } from './scopes.js';

/** Ends what a file set up outside its tests, at a point where the runner takes no more failures. */
export function endRootUnobserved(): void {
  try {
    endScope(rootScope)?.catch(failProcess);
  } catch (error) {
    failProcess(error);
  }
}

function failProcess(error: unknown): void {
  process.stderr.write(`At the end of the test file: ${(error as Error).stack}\n`);
  process.exitCode = 1;
  // The runner may set the code after this.
  process.once('exit', () => (process.exitCode ||= 1));
}
