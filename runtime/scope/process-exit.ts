import { realProcess } from '../../shared/main-context.js';

/** Calls `findProblem` as the process exits. If it returns a text, that is printed and the exit code becomes 1. */
export function checkAtExit(findProblem: () => string | undefined): void {
  if (!globalThis.process?.versions?.node) return;
  const main = realProcess();
  const check = (): void => {
    const problem = findProblem();
    if (!problem) return;
    main.stderr.write(`\n${problem}\n`);
    main.exitCode ||= 1;
  };
  main.on('exit', check);
  // Mocha 8 to 12 set the exit code in a listener of their own, so ours has to come after it.
  // https://unpkg.com/mocha@10.0.0/lib/cli/run-helpers.js
  main.once('beforeExit', () => main.off('exit', check).on('exit', check));
}
