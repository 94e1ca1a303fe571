/** A worker of `mocha --parallel`. A process that a test starts inherits the variable, but has no channel to Mocha. */
export function isMochaWorker(): boolean {
  const { process } = globalThis as Partial<typeof globalThis>;
  return process?.env.MOCHA_WORKER_ID !== undefined && process.send !== undefined;
}
