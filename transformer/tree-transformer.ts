import type * as TS from 'typescript';
import { mergePlanners, type FilePlan, type Planner } from './file-plan.js';
import { rewriteTree } from './rewrite/tree/rewrite-tree.js';

export interface TreeTransformerSteps {
  /** Runs on each file that is selected, ahead of the rewrite. */
  check?(file: TS.SourceFile): void;
  /** The build's stamp for a file, as JSON. */
  stamp?(file: string, plan: FilePlan): string;
}

/** A patched compiler and a runner may each add us to one compilation. The first in line then does the work of all. */
const plannersByCompilation = new WeakMap<TS.TransformationContext, Planner[]>();

/** The transformer behind every route that hands us a syntax tree. */
export function createTreeTransformer(
  ts: typeof TS,
  createPlanner: (compilerOptions: TS.CompilerOptions) => Planner,
  { check, stamp }: TreeTransformerSteps = {},
): TS.TransformerFactory<TS.SourceFile> {
  if (typeof ts.visitEachChild !== 'function') {
    throw new Error(
      `unprivate: TypeScript ${ts.version} has no compiler API to plug a transformer into.\n` +
        '  Compile the tests with "unprivate build", or run them through unprivate/register, /vite or /jest.',
    );
  }
  return (context) => {
    const planners = plannersByCompilation.get(context) ?? [];
    plannersByCompilation.set(context, planners);
    planners.push(createPlanner(context.getCompilerOptions()));
    const planOf = mergePlanners(planners);
    return (file) => {
      const plan = ts.isSourceFile(file) && !file.isDeclarationFile ? planOf(file.fileName) : undefined;
      if (!plan) return file;
      check?.(file);
      return rewriteTree(ts, context, file, plan, stamp?.(file.fileName, plan));
    };
  };
}
