/** Jest and Vitest's `vm` pools run a test file in a context of its own, with other globals than the thread's. */

let mainGlobal: typeof globalThis | undefined;
let mainProcess: NodeJS.Process | undefined;

/** The global object of the thread's main context. */
export function realGlobal(): typeof globalThis {
  return (mainGlobal ??= findMainGlobal());
}

/** The thread's `process`, of which Jest gives each test file a copy. */
export function realProcess(): NodeJS.Process {
  // Kept, since a test may replace the global.
  return (mainProcess ??= realGlobal().process);
}

function findMainGlobal(): typeof globalThis {
  try {
    return (require('node:vm') as typeof import('node:vm')).runInThisContext('globalThis') as typeof globalThis;
  } catch {
    // A browser has no other context.
    return globalThis;
  }
}
