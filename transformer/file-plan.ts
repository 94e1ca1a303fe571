import { createFileFilter, createModuleFilter, type FileFilterOptions } from './file-filter.js';
import { isOurs, listPlugins, type CompilerOptions } from './plugin-entry.js';

/** All that decides what we make of a file, apart from its text and our own code. It must survive `JSON.stringify`. */
export interface FilePlan {
  readonly modules: boolean;
}

/** Returns undefined for a file that is left alone. */
export type Planner = (file: string) => FilePlan | undefined;

/** Checks the options at once. A planner needs no `Program`, so that a test run can tell whether a build is stale. */
export function createPlanner(options: FileFilterOptions): (compilerOptions: object) => Planner {
  const createFilter = createFileFilter(options);
  const createModules = createModuleFilter(options);
  return (compilerOptions) => {
    const accepts = createFilter(compilerOptions);
    const isModule = createModules(compilerOptions);
    return (file) => (accepts(file) ? { modules: isModule(file) } : undefined);
  };
}

/** The planner of a tsconfig's entries for our transformer. */
export function createTsconfigPlanner(compilerOptions: CompilerOptions): Planner {
  const entries = listPlugins(compilerOptions).filter(isOurs) as FileFilterOptions[];
  return mergePlanners(entries.map((entry) => createPlanner(entry)(compilerOptions)));
}

/** A file is rewritten once, so where several routes select it, it gets the plan that opens most. */
export function mergePlanners(planners: readonly Planner[]): Planner {
  return (file) => {
    const plans = planners.flatMap((planner) => planner(file) ?? []);
    return plans.find((plan) => plan.modules) ?? plans[0];
  };
}
