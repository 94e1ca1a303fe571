import type * as TS from 'typescript';
import { createProjectPlanner } from '../../file-plan.js';
import { createTreeTransformer } from '../../tree-transformer.js';
import type { Project } from './project/project.js';

/** The syntax-tree transformer, applied to each file as the project's `include`, `exclude` and `modules` say. */
export function createFileTransformer(project: Project, ts: typeof TS): TS.TransformerFactory<TS.SourceFile> {
  return createTreeTransformer(ts, () => createProjectPlanner(project));
}
