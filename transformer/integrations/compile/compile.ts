/** The one step that all hosts share. The compiler loads only if the cache does not have the answer. */
import { REGISTRY_KEY } from '../../../class-description.js';
import { isFile } from '../paths.js';
import type { Project } from '../project/project.js';
import { readSource } from '../read-source.js';
import { mayBeOverridden, onRealDisk } from '../real-disk.js';
import type { Job, Output } from './job.js';

export const VERSION = (require('../../../../package.json') as { version: string }).version;

const TRANSFORMED = `.Symbol.for("${REGISTRY_KEY}"), file = __unprivate`;

/** Whether the transformer may have work in a file. It has none in its own output. */
export function needsTransformer(project: Project, file: string, source: string): boolean {
  return project.selects(file) && /\bclass\b/.test(source) && !source.includes(TRANSFORMED);
}

/** All that the output of a job depends on. */
export function keyOf(project: Project, { file, source, format, runner }: Job): string {
  const { options, file: tsconfig } = project.configOf(file);
  const settings = [VERSION, project.compiler.version, file, format, runner, project.selects(file), tsconfig, options];
  return JSON.stringify(settings) + source;
}

export function compile(project: Project, job: Job): Output {
  return onRealDisk(() => {
    const name = [job.file, job.format, job.runner, project.config.file].join();
    const key = keyOf(project, job);
    const entry = project.cache.read(name, key);
    if (entry) {
      const end = entry.indexOf('\n');
      return { map: entry.toString('utf8', 0, end), code: entry.toString('utf8', end + 1) };
    }
    const { transpile } = require('./transpile.js') as typeof import('./transpile.js');
    const output = transpile(project, job, needsTransformer(project, job.file, job.source));
    if (!isVirtual(job)) project.cache.write(name, key, Buffer.from(`${output.map}\n${output.code}`));
    return output;
  });
}

/** What a test has put in place of a file must not reach the disk, not even the cache. */
function isVirtual({ file, source }: Job): boolean {
  return mayBeOverridden() && !(isFile(file) && readSource(file) === source);
}
