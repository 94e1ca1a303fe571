/** Jest gives each test file a copy of `process`, on which no event fires. Undefined in a browser. */
export function findRealProcess(): NodeJS.Process | undefined {
  if (!globalThis.process?.versions?.node) return undefined;
  try {
    return (require('node:vm') as typeof import('node:vm')).runInThisContext('process') as NodeJS.Process;
  } catch {
    return process;
  }
}

/** Calls `findProblem` as the process exits. If it returns a text, that is printed and the exit code becomes 1. */
export function checkAtExit(findProblem: () => string | undefined): void {
  const realProcess = findRealProcess();
  const check = (): void => {
    const problem = findProblem();
    if (!problem) return;
    realProcess!.stderr.write(`\n${problem}\n`);
    realProcess!.exitCode ||= 1;
  };
  realProcess?.on('exit', check);
  // Mocha 8 to 12 set the exit code in a listener of their own, so ours has to come after it.
  // https://unpkg.com/mocha@10.0.0/lib/cli/run-helpers.js (exitLater)
  realProcess?.once('beforeExit', () => realProcess.off('exit', check).on('exit', check));
}
