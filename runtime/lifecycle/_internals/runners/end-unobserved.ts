import type { Scope } from '../../../scope/scope.js';
import { endScope } from './scopes.js';

/** Ends a scope at a point where the runner takes no more failures. A failure then fails the process. */
export function endUnobserved(scope: Scope): void {
  try {
    endScope(scope)?.catch(failProcess);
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
