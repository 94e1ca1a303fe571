import { compile, needsTransformer } from '../compile/compile.js';
import type { Job } from '../compile/job.js';
import type { Project } from '../project/project.js';

/** The code that Node runs for a file, with its source map inside. */
export function compileForNode(project: Project, job: Job): string {
  if (!job.format && !needsTransformer(project, job.file, job.source)) return job.source;
  const { code, map } = compile(project, job);
  const url = `data:application/json;base64,${Buffer.from(map).toString('base64')}`;
  return map ? `${code}//# sourceMappingURL=${url}` : code;
}
