import path from 'node:path';
import { createFileFilter, createModulesOption, type FileFilterOptions } from './file-filter.js';
import { isFile } from './integrations/shared/paths.js';
import { Project } from './integrations/shared/project/project.js';
import { onRealDisk } from './integrations/shared/real-disk.js';
import { coverModule, rescanTests, type CoveredModule } from './named-modules/index.js';
import { isOurs, listPlugins, type CompilerOptions } from './plugin-entry.js';

/** All that decides what we make of a file, apart from its text and our own code. */
export interface FilePlan {
  /** What the option `modules` says of the file. */
  readonly isListed: boolean | undefined;
  /** Reading it scans the tests. */
  readonly module: CoveredModule | undefined;
}

/** Returns undefined for a file that is left alone. */
export type Planner = (file: string) => FilePlan | undefined;

/** Checks the options at once. A planner needs no `Program`, so that a test run can tell whether a build is stale. */
export function createPlanner(options: FileFilterOptions): (compilerOptions: CompilerOptions) => Planner {
  const createFilter = createFileFilter(options);
  const createModules = createModulesOption(options);
  return (compilerOptions) => {
    const accepts = createFilter(compilerOptions);
    const readModulesOption = createModules(compilerOptions);
    return (file) =>
      accepts(file) ? createPlan(() => findProject(compilerOptions), file, readModulesOption(file)) : undefined;
  };
}

/** The planner of a tsconfig's entries for our transformer. */
export function createTsconfigPlanner(compilerOptions: CompilerOptions): Planner {
  const entries = listPlugins(compilerOptions).filter(isOurs) as FileFilterOptions[];
  return mergePlanners(entries.map((entry) => createPlanner(entry)(compilerOptions)));
}

/** The planner of a runner, whose own options count too. */
export function createProjectPlanner(project: Project): Planner {
  return (name) => {
    const file = path.resolve(name);
    return project.selects(file) ? createPlan(() => project, file, project.modulesOption(file)) : undefined;
  };
}

/** A file is rewritten once, so where several routes select it, it gets the plan that opens most. */
export function mergePlanners(planners: readonly Planner[]): Planner {
  return (file) => {
    const plans = planners.flatMap((planner) => planner(file) ?? []);
    return plans.find(({ isListed }) => isListed) ?? plans.find(({ isListed }) => isListed !== false) ?? plans[0];
  };
}

/** For a watcher: later plans go by the tsconfig and the tests as they are now. */
export function refreshPlans(compilerOptions: CompilerOptions): void {
  projects.delete(compilerOptions.configFilePath);
  const project = findProject(compilerOptions);
  if (project) rescanTests(project);
}

function createPlan(getProject: () => Project | undefined, file: string, isListed: boolean | undefined): FilePlan {
  return {
    isListed,
    get module() {
      const project = getProject();
      if (project) return coverModule(project, path.resolve(file), isListed);
      return isListed ? { names: [] } : undefined;
    },
  };
}

const projects = new Map<unknown, Project | undefined>();

function findProject({ configFilePath }: CompilerOptions): Project | undefined {
  if (!projects.has(configFilePath))
    projects.set(
      configFilePath,
      onRealDisk(() => openProject(configFilePath)),
    );
  return projects.get(configFilePath);
}

function openProject(configFilePath: unknown): Project | undefined {
  const tsconfig = typeof configFilePath === 'string' && isFile(configFilePath) && path.resolve(configFilePath);
  try {
    return tsconfig ? new Project(path.dirname(tsconfig), { tsconfig }) : new Project(process.cwd());
  } catch {
    // The compiler reports a broken tsconfig, and an error from us would hide that report.
    return undefined;
  }
}
