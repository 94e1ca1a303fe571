/** Keeps what was made of a file in the project's cache. The compiler loads only if the cache lacks the answer. */
import { findCoveredModule } from '../../named-modules/index.js';
import { BUILD_ID } from './cache.js';
import { isFile } from './paths.js';
import type { Project } from './project/project.js';
import { readSource } from './read-source.js';
import { mayBeOverridden, onRealDisk } from './real-disk.js';

export interface Output {
  readonly code: string;
  /** A source map as JSON, or empty. */
  readonly map: string;
}

export interface CacheRequest {
  /** Tells apart the outputs that one file can have at the same time. */
  readonly kind: string;
  readonly file: string;
  readonly source: string;
  /** All else that the output depends on. */
  readonly key: string;
}

/** All the settings that decide what is made of a file, as text. It does not load the compiler. */
export function describeSettings(project: Project, file: string): string {
  const { options, file: tsconfig } = project.configOf(file);
  const selection = [project.selects(file), findCoveredModule(project, file)];
  return JSON.stringify([BUILD_ID, project.compiler.version, file, selection, tsconfig, options]);
}

export function withCache(project: Project, request: CacheRequest, create: () => Output): Output {
  return onRealDisk(() => {
    const name = [request.kind, request.file, project.config.file].join();
    const key = request.key + request.source;
    const entry = project.cache.read(name, key);
    if (entry) {
      const end = entry.indexOf('\n');
      return { map: entry.toString('utf8', 0, end), code: entry.toString('utf8', end + 1) };
    }
    const output = create();
    if (!isVirtual(request)) project.cache.write(name, key, Buffer.from(`${output.map}\n${output.code}`));
    return output;
  });
}

/** What a test has put in place of a file must not reach the disk, not even the cache. */
function isVirtual({ file, source }: CacheRequest): boolean {
  return mayBeOverridden() && !(isFile(file) && readSource(file) === source);
}
