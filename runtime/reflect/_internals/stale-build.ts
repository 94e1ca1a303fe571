/** An incremental tsc does not notice a change of our options or version. transformer/incremental/stamp.ts has more. */
import { createRequire } from 'node:module';
import path from 'node:path';
import type { BuildStamp, StampRegistry } from '../../../build-stamp.js';
import { UnprivateError } from '../../errors.js';
import { loadLate } from '../../load-late.js';

type StampCheck = (file: string, stamp: BuildStamp) => boolean;

/** For an error about code that we have not opened, which has no stamp to check. */
export const MAY_BE_STALE =
  'If that is done, an incremental tsc may have kept an older build: delete its .tsbuildinfo, or restart --watch.';

const checks = new Map<string, StampCheck>();

/** Throws if a loaded file comes from a stale build. A file that has passed is not checked again. */
export function checkStamps({ stamps }: StampRegistry): void {
  if (!stamps || !globalThis.process?.versions?.node) return;
  for (const [file, stamp] of Object.entries(stamps)) {
    if (loadLate(() => findCheck(stamp.tsconfig)(file, stamp))) throw describeStaleBuild(file, stamp);
    delete stamps[file];
  }
}

function findCheck(tsconfig: string): StampCheck {
  if (!checks.has(tsconfig)) checks.set(tsconfig, loadCheck(tsconfig));
  return checks.get(tsconfig)!;
}

/** Asks the copy of the package that would compile the project, which in a workspace need not be this one. */
function loadCheck(tsconfig: string): StampCheck {
  const load = createRequire(tsconfig);
  try {
    const folder = path.dirname(load.resolve('unprivate/transformer'));
    return (load(path.join(folder, 'incremental/check-stamps.js')) as { isStale: StampCheck }).isStale;
  } catch {
    // The build has been copied away from its project.
    return () => false;
  }
}

function describeStaleBuild(file: string, { tsconfig, buildInfo }: BuildStamp): UnprivateError {
  const cure = buildInfo ? `Delete ${buildInfo} and compile again` : 'Compile again with --build --force';
  return new UnprivateError(`The build of ${file} is stale.`, {
    hint:
      `Since it was made, unprivate's version or its options in ${tsconfig} have changed. ` +
      `An incremental tsc does not notice that.\n${cure}, and restart tsc if it runs with --watch.`,
  });
}
