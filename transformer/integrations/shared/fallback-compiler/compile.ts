/** Our own compiler, for a file that nothing else in the project compiles. */
import { describeSettings, withCache, type Output } from '../cached-output.js';
import type { Project } from '../project/project.js';
import type { Job } from './job.js';

/** All that the output of a job depends on. */
export function keyOf(project: Project, { file, source, format, runner }: Job): string {
  return [describeSettings(project, file), format, runner, source].join();
}

export function compile(project: Project, job: Job): Output {
  const { file, source, format, runner } = job;
  const request = { kind: [format, runner].join(), file, source, key: describeSettings(project, file) };
  return withCache(project, request, () => {
    const { transpile } = require('./transpile.js') as typeof import('./transpile.js');
    return transpile(project, job);
  });
}
