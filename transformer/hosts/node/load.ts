import { compile, needsTransformer } from '../compile/compile.js';
import type { Job } from '../compile/job.js';
import type { Project } from '../project/project.js';

/** The code that Node runs for a file, with its source map inside. */
export function compileForNode(project: Project, job: Job): string {
  if (!job.format && !needsTransformer(project, job.file, job.source)) return job.source;
  const { code, map } = compile(project, job);
  if (!map) return code;
  // Node takes time over every character of a map, and only coverage needs the source in it.
  const inline = process.env.NODE_V8_COVERAGE
    ? JSON.stringify({ sourcesContent: [job.source], ...JSON.parse(map) })
    : map;
  return `${code}//# sourceMappingURL=data:application/json;base64,${Buffer.from(inline).toString('base64')}`;
}
