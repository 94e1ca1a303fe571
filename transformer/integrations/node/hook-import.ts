import Module, { type LoadFnOutput, type ResolveFnOutput, type ResolveHookContext } from 'node:module';
import { pathToFileURL } from 'node:url';
import type { Project } from '../project/project.js';

type Context = ResolveHookContext;

interface SynchronousHooks {
  resolve(specifier: string, context: Context, next: (name: string, to: Context) => ResolveFnOutput): ResolveFnOutput;
  load(url: string, context: Context, next: (url: string, to: Context) => LoadFnOutput): LoadFnOutput;
}

const { register, registerHooks } = Module as typeof Module & { registerHooks(hooks: SynchronousHooks): void };

const [major = 0, minor = 0, patch = 0] = process.versions.node.split('.').map(Number);

/** Earlier releases have `registerHooks`, but with it they fail on CommonJS that passes through `register` hooks. */
const FIRST_SOUND: Record<number, number | undefined> = { 22: 22_003, 24: 11_001, 25: 1_000 };

export const hasSynchronousHooks = major > 25 || minor * 1000 + patch >= (FIRST_SOUND[major] ?? Infinity);

/** Puts our hooks for `import` in front of those that are there. */
export function hookImport(project: Project): void {
  if (!hasSynchronousHooks) return register('./hook-thread.js', pathToFileURL(__filename), { data: project.dir });
  const { loadFirst, resolveAfterFailure, resolveFirst, transformLoaded } =
    require('./esm.js') as typeof import('./esm.js');
  // These hooks also see `require`, which has hooks of its own.
  const isRequire = ({ conditions }: Context): boolean => conditions?.includes('require') ?? false;
  registerHooks({
    resolve(specifier, context, next) {
      if (isRequire(context)) return next(specifier, context);
      try {
        return resolveFirst(project, specifier, context) ?? next(specifier, context);
      } catch (error) {
        return resolveAfterFailure(error, context);
      }
    },
    load(url, context, next) {
      if (isRequire(context)) return next(url, context);
      return loadFirst(project, url) ?? transformLoaded(project, url, next(url, context));
    },
  });
}

export function onTsxRegistered(action: () => void): void {
  const loader = Module as unknown as Record<string, ((...args: unknown[]) => unknown) | undefined>;
  for (const name of ['register', 'registerHooks']) {
    const original = loader[name];
    if (!original) continue;
    loader[name] = (...args) => {
      const result = original(...args);
      if (/[\\/]tsx[\\/]dist[\\/]/.test(String(new Error().stack))) action();
      return result;
    };
  }
}
