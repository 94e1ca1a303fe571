import os from 'node:os';
import path from 'node:path';
import { loadedEngine } from '../shared-engine.js';
import type { StreamOverrideOptions, VirtualFiles } from '../types.js';
import { checkOptions } from './check-options.js';
import type { Plan } from './engine.js';
import { planFiles, type Planned } from './plan-files.js';
import type { HiddenDisk } from './tree/seed.js';

/** Checks the arguments of `setStreamOverrides` or `run`, which `call` names. */
export function makePlan(files: VirtualFiles, options: StreamOverrideOptions, call: string): Plan {
  const entries = planFiles(files);
  const { hideDisk, ...others } = checkOptions(options, call);
  return { ...others, entries, hiddenDisk: hideDisk ? planEmptyDisk() : undefined, isGlobal: false };
}

/** As in mock-fs, the working directory and the temporary one are there, and empty. */
function planEmptyDisk(): HiddenDisk {
  // Earlier overrides may have moved into a virtual directory.
  const cwd = loadedEngine()?.bypass(path.resolve) ?? path.resolve();
  const toEntry = (folder: string): Planned => ({ kind: 'directory', path: folder, entries: [] });
  return { cwd, entries: [cwd, path.resolve(os.tmpdir())].map(toEntry) };
}
