import path from 'node:path';
import { isJavaScript, needsCompiler } from '../shared/paths.js';
import type { Project } from '../shared/project/project.js';
import { redecode } from '../shared/read-source.js';
import { rewriteFile } from '../shared/rewrite-file.js';
import type { TransformResult } from './types.js';

/** Rewrites the module that Vite knows by `id`. Undefined if it stays as it is. */
export function rewriteModule(
  project: Project,
  text: string,
  id: string,
): TransformResult | undefined | Promise<TransformResult | undefined> {
  const [file = '', search] = id.split('?');
  const query = new URLSearchParams(search);
  // An id that is not a path belongs to a module that a plugin makes up.
  if (!path.isAbsolute(file) || query.has('raw') || query.has('url')) return undefined;
  if (/\.(vue|svelte)$/.test(file)) {
    // With `type`, the id names one block, which the framework cuts from the component that we have rewritten.
    if (query.has('type')) return undefined;
    const { rewriteComponent } = require('./rewrite-component.js') as typeof import('./rewrite-component.js');
    return rewriteComponent(project, file, text);
  }
  if (!needsCompiler(file) && !isJavaScript(file)) return undefined;
  const source = redecode(text, file);
  return rewriteFile(project, file, source) ?? (source === text ? undefined : { code: source, map: null });
}
