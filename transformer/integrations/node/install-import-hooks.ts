/** Registers our hooks for `import`, in this thread where Node can, and in front of any loader that compiles. */
import NodeModule, { syncBuiltinESMExports, type LoadFnOutput, type ResolveHookContext } from 'node:module';
import { pathToFileURL } from 'node:url';
import type { Project } from '../shared/project/project.js';
import type { ThreadData } from './import-hooks-thread.js';
import type { LoadContext, OtherLoaders, Steps } from './import-hooks.js';
import { findImportLoader, isImportLoader, isRequireLoaderPresent } from './other-loaders.js';

type Next<Context, Result> = (name: string, context: Context) => Result;

interface Registration {
  deregister(): void;
}

const Module = NodeModule as typeof NodeModule & { registerHooks(hooks: object): Registration };
const { register, registerHooks } = Module;

const [major = 0, minor = 0, patch = 0] = process.versions.node.split('.').map(Number);

/** Earlier releases have `registerHooks`, but with it they fail on CommonJS that passes through `register` hooks. */
const FIRST_SOUND: Record<number, number | undefined> = { 22: 22_003, 24: 11_001, 25: 1_000 };

export const hasSynchronousHooks = major > 25 || minor * 1000 + patch >= (FIRST_SOUND[major] ?? Infinity);

export function installImportHooks(project: Project): void {
  const others: OtherLoaders = { import: findImportLoader() !== undefined, require: isRequireLoaderPresent() };
  let registration: Registration | undefined;

  function registerInThread(): void {
    const data: ThreadData = { dir: project.dir, others };
    register('./import-hooks-thread.js', pathToFileURL(__filename), { data });
  }

  /** The hook that is registered last is called first. */
  function registerInFront(): void {
    // What a loader reads in the thread of the hooks can only be substituted there.
    if (!hasSynchronousHooks || (others.import && isHooksThreadRunning())) registerInThread();
    if (!hasSynchronousHooks) return;
    registration?.deregister();
    registration = registerSynchronously(project, others, () => isHooksThreadRunning() && registerInThread());
  }

  registerInFront();
  onHooksRegistered((names) => {
    const isLoader = names.some(isImportLoader);
    others.import ||= isLoader;
    // Through its API, tsx may take all files or only a few. What it returns will tell.
    if (isLoader || names.some((name) => /[\\/]tsx[\\/]dist[\\/]/.test(name))) registerInFront();
  });
}

function registerSynchronously(project: Project, others: OtherLoaders, onLoaderFound: () => void): Registration {
  const { ImportHooks } = require('./import-hooks.js') as typeof import('./import-hooks.js');
  const hooks = Object.assign(new ImportHooks(project, others), { onLoaderFound });
  // These hooks also see `require`, which has hooks of its own.
  const isRequire = ({ conditions }: { conditions?: string[] }): boolean => conditions?.includes('require') ?? false;
  return registerHooks({
    resolve: (specifier: string, context: ResolveHookContext, next: Next<ResolveHookContext, never>) =>
      isRequire(context) ? next(specifier, context) : run(hooks.resolve(specifier, context), next),
    load: (url: string, context: LoadContext, next: Next<LoadContext, LoadFnOutput>) =>
      isRequire(context) ? next(url, context) : run(hooks.load(url, context), next),
  });
}

function run<Context, Result>(steps: Steps<Context, Result>, next: Next<Context, Result>): Result {
  let step = steps.next();
  while (!step.done) {
    let result: Result;
    try {
      result = next(...step.value);
    } catch (error) {
      step = steps.throw(error);
      continue;
    }
    step = steps.next(result);
  }
  return step.value;
}

/** Node loads this part of itself when it starts the thread. */
function isHooksThreadRunning(): boolean {
  const { moduleLoadList = [] } = process as { moduleLoadList?: string[] };
  return moduleLoadList.includes('NativeModule internal/modules/esm/hooks');
}

/** Calls back after someone else has registered hooks, with the specifier and the stack frames that tell who. */
function onHooksRegistered(action: (names: string[]) => void): void {
  const api = Module as unknown as Record<string, ((...args: unknown[]) => unknown) | undefined>;
  for (const name of ['register', 'registerHooks']) {
    const original = api[name];
    if (!original) continue;
    api[name] = (...args) => {
      const result = original(...args);
      action([name === 'register' ? String(args[0]) : '', ...String(new Error().stack).split('\n').slice(2, 4)]);
      return result;
    };
  }
  syncBuiltinESMExports();
}
