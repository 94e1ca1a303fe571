import type { Project } from '../../shared/project/project.js';
import { hasStripTypesFlag } from '../other-loaders.js';
import { hookCompile } from './hook-compile.js';
import { hookExtensions } from './hook-extensions.js';
import { hookLoad } from './hook-load.js';
import { hookResolve } from './hook-resolve.js';

/** The hooks for `require`. They hand the rewritten source to the loader that has the extension, or compile it. */
export function installRequireHooks(project: Project): void {
  hookExtensions(project);
  hookLoad(project);
  hookCompile(project);
  if (!hasStripTypesFlag) hookResolve(project);
}
