/** The runtime loads this file by its path, from the copy of the package that the build's tsconfig leads to. */
import type { BuildStamp } from '../../build-stamp.js';
import { createTsconfigPlanner, type Planner } from '../file-plan.js';
import { isFile } from '../integrations/shared/paths.js';
import { Tsconfig } from '../integrations/shared/project/tsconfig.js';
import { onRealDisk } from '../integrations/shared/real-disk.js';
import { addImpliedEntry } from '../plugin-entry.js';
import { createSettingsKey } from './stamp.js';

const planners = new Map<string, Planner>();

/** Whether a build would now make something else of a source file. */
export function isStale(file: string, stamp: BuildStamp): boolean {
  const fits = (planOf: Planner | undefined): boolean =>
    planOf !== undefined && stamp.key.startsWith(createSettingsKey(file, planOf(file)));
  return onRealDisk(() => {
    if (fits(planners.get(stamp.tsconfig))) return false;
    // No build would replace the output of a file that is gone.
    if (!isFile(file) || !isFile(stamp.tsconfig)) return false;
    // A runner that watches outlives edits, so the tsconfig is read again before a build is called stale.
    planners.set(stamp.tsconfig, readPlanner(stamp));
    return !fits(planners.get(stamp.tsconfig));
  });
}

function readPlanner({ tsconfig, implied }: BuildStamp): Planner {
  const options = { ...new Tsconfig(tsconfig, '.').options, configFilePath: tsconfig };
  if (implied) addImpliedEntry(options);
  return createTsconfigPlanner(options);
}
