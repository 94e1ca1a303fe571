/** The cached step that the integrations share: source in, source out, for the project's own compiler to compile. */
import { findCoveredModule } from '../../named-modules/index.js';
import { mayNeedRewrite, rewriteSource, type RewriteOptions } from '../../rewrite/rewrite-source.js';
import { BUILD_ID } from './cache.js';
import { withCache, type Output } from './cached-output.js';
import type { Project } from './project/project.js';
import { onRealDisk } from './real-disk.js';

export interface RewriteFileOptions extends Pick<RewriteOptions, 'language' | 'isMeasuredAsCommonJs'> {
  /** Which script block of a file such as a Vue component the source is. `onModule` does not reach blocks. */
  block?: number;
  /** False for a runner that caches the result by itself. */
  cache?: boolean;
}

/** A quick test that loads no parser. If it is false, the rewrite leaves the file alone. */
export function mayRewrite(project: Project, file: string, source: string): boolean {
  return project.selects(file) && mayNeedRewrite(source, { modules: findCoveredModule(project, file) !== undefined });
}

/** All that the rewrite of a file depends on, except its source. */
export function rewriteKey(project: Project, file: string): string {
  return JSON.stringify([BUILD_ID, file, project.selects(file), findCoveredModule(project, file)]);
}

/** Returns undefined if the file is not selected, or if the rewrite changes nothing in it. */
export function rewriteFile(
  project: Project,
  file: string,
  source: string,
  { language, block, cache = true, isMeasuredAsCommonJs = Boolean(process.env.NYC_CONFIG) }: RewriteFileOptions = {},
): Output | undefined {
  if (!mayRewrite(project, file, source)) return undefined;
  const covered = block === undefined ? findCoveredModule(project, file) : undefined;
  const options = { language, modules: covered !== undefined, names: covered?.names, isMeasuredAsCommonJs };
  const create = (): Output => rewriteSource(source, file, options) ?? { code: '', map: '' };
  const request = {
    kind: ['rewrite', language, block, covered && isMeasuredAsCommonJs].join(),
    file,
    source,
    key: rewriteKey(project, file),
  };
  const output = cache ? withCache(project, request, create) : onRealDisk(create);
  return output.code === '' ? undefined : output;
}
