/** The entry for `module.register`, which runs hooks in a thread of their own. */
import type { InitializeHook, LoadHook, ResolveHook } from 'node:module';
import { Project } from '../shared/project/project.js';
import { ImportHooks, type OtherLoaders, type Steps } from './import-hooks.js';

export interface ThreadData {
  dir: string;
  others: OtherLoaders;
}

let hooks: ImportHooks | undefined;

export const initialize: InitializeHook<ThreadData> = ({ dir, others }) => {
  hooks ??= new ImportHooks(new Project(dir), others);
  hooks.others = others;
};

export const resolve: ResolveHook = (specifier, context, next) => run(hooks!.resolve(specifier, context), next);

export const load: LoadHook = (url, context, next) => run(hooks!.load(url, context), next);

async function run<Context, Result>(
  steps: Steps<Context, Result>,
  next: (name: string, context: Context) => Result | Promise<Result>,
): Promise<Result> {
  let step = steps.next();
  while (!step.done) {
    step = await Promise.resolve(next(...step.value)).then(
      (result) => steps.next(result),
      (error: unknown) => steps.throw(error),
    );
  }
  return step.value;
}
