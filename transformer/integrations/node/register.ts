/** `node --import unprivate/register`: compiles and transforms the project's files as Node loads them. */
import { isMainThread, parentPort } from 'node:worker_threads';
import { hookImport, onTsxRegistered } from './hook-import.js';
import { claimExtensions, hookCompile, hookResolveFilename } from './hook-require.js';
import { Project } from '../project/project.js';

// Node repeats `--require` in the thread of the hooks, which has no port to a parent.
if (isMainThread || parentPort) {
  const project = new Project(process.cwd());
  // The loader that registers last is asked first, and tsx strips `private` from whatever it is asked for.
  const stepInFront = (): void => {
    claimExtensions(project);
    hookImport(project);
  };
  process.setSourceMapsEnabled(true);
  hookResolveFilename(project);
  hookCompile(project);
  stepInFront();
  onTsxRegistered(stepInFront);
}
