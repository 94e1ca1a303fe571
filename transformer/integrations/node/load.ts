import { compile, needsTransformer } from '../compile/compile.js';
import type { Job } from '../compile/job.js';
import type { Project } from '../project/project.js';

/** The code that Node runs for a file, with its source map inside. */
export function compileForNode(project: Project, job: Job): string {
  if (!job.format && !needsTransformer(project, job.file, job.source)) return job.source;
  const { code, map } = compile(project, job);
  if (!map) return code;
  const inline = process.env.NODE_V8_COVERAGE ? prepareForCoverage(map, job) : map;
  return `${code}//# sourceMappingURL=data:application/json;base64,${Buffer.from(inline).toString('base64')}`;
}

/** Node takes time over every character of a map, so only coverage gets the source in it. */
function prepareForCoverage(json: string, { source }: Job): string {
  const map = JSON.parse(json) as { mappings: string };
  // Node's own coverage takes the mapping of an earlier line, unless a line says that it has no source.
  const mappings = map.mappings.replace(/(?<=[^;]);{2,}/g, (gap) => gap.split('').join('A'));
  return JSON.stringify({ sourcesContent: [source], ...map, mappings });
}
