/** Finds the modules that a Jest config names, and those that come with Jest. */
import { createRequire } from 'node:module';
import path from 'node:path';

export function replaceRootDir(name: string, rootDir: string): string {
  return name.startsWith('<rootDir>') ? path.join(rootDir, name.slice('<rootDir>'.length)) : name;
}

/** Resolves a name as `require` would in the file `from`. Undefined if there is no such module. */
export function tryResolve(name: string, from: string): string | undefined {
  try {
    return createRequire(from).resolve(name);
  } catch {
    return undefined;
  }
}

/** Resolves a name as a file in `rootDir` would. */
export function resolveFromRoot(name: string, rootDir: string): string | undefined {
  return tryResolve(replaceRootDir(name, rootDir), path.join(rootDir, 'package.json'));
}

/**
 * Resolves a dependency of the running Jest's `jest-config`. The project itself may not see that package, as under
 * pnpm, or may have another version of it.
 */
export function resolveFromJest(name: string, rootDir: string): string | undefined {
  const starts = [require.main?.filename, path.join(rootDir, 'package.json')].filter((file) => file !== undefined);
  const follow = (start: string): string =>
    ['jest', 'jest-cli', 'jest-config'].reduce((from, next) => tryResolve(next, from) ?? from, start);
  return starts.map((start) => tryResolve(name, follow(start))).find(Boolean);
}

/** Loads CommonJS, JSON or an ES module, and takes its default export if it has one, as Jest does. */
export function requireDefault(file: string): unknown {
  const loaded = require(file) as { __esModule?: boolean; default?: unknown } | null;
  return loaded?.__esModule ? (loaded.default ?? loaded) : loaded;
}
