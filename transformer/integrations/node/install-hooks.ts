import { Project } from '../shared/project/project.js';
import { makePreloadsAbsolute } from './absolute-preloads.js';
import { installImportHooks } from './install-import-hooks.js';
import { isRequireLoaderPresent } from './other-loaders.js';
import { installRequireHooks } from './require/install-require-hooks.js';
import { preloadInWorkers } from './workers.js';

/** @param entry - The file that workers are to load first. */
export function installHooks(entry: string): void {
  const project = new Project(process.cwd());
  // A loader that is there has chosen how it maps stack traces, and @swc-node/register fails if that changes.
  if (!isRequireLoaderPresent()) process.setSourceMapsEnabled(true);
  installRequireHooks(project);
  installImportHooks(project);
  preloadInWorkers(entry);
  makePreloadsAbsolute();
  const { NODE_V8_COVERAGE } = process.env;
  if (NODE_V8_COVERAGE) {
    (require('./coverage/restore-ranges.js') as typeof import('./coverage/restore-ranges.js')).restoreRangesAtExit(
      NODE_V8_COVERAGE,
    );
  }
}
