/** Tells whether something else compiles TypeScript in this process. If so, it gets our rewritten source to compile. */
import type { Project } from '../shared/project/project.js';
import { hasNodeFlag, listPreloads } from './node-flags.js';
import { scanSyntax } from './scan-syntax.js';

/** The entry points that hook `require`, by the end of their paths. */
const REQUIRE_LOADERS = new RegExp(
  String.raw`/node_modules/(?:tsx/dist/(?:cjs/|register-)|@(?:babel|swc|swc-node)/register/|@oxc-node/core/register` +
    String.raw`|esbuild-register/|@esbuild-kit/cjs-loader/|sucrase/register/)`,
);

/** The entry points that hook `import`, by their names or their paths. */
const IMPORT_LOADERS = new RegExp(
  String.raw`(?:^|[/"'])(?:tsx(?:$|/esm$|/dist/(?:loader|esm/index))|ts-node[\w-]*/(?:esm|import|child-loader)` +
    String.raw`|@swc-node/register/esm|@tapjs/typescript/|@oxc-node/core/|@esbuild-kit/esm-loader|esbuild-register/loader` +
    String.raw`|jiti/(?:lib/jiti-)?register|tsimp(?:$|/)|ts-blank-space/|amaro/|playwright/lib/(?:common|transform)/)`,
);

export const TS_NODE_SERVICE = Symbol.for('ts-node.register.instance');

let hasRequireLoader = false;

export function isRequireLoaderPresent(): boolean {
  const isLoader = (file: string): boolean => REQUIRE_LOADERS.test(file.replaceAll('\\', '/'));
  return (hasRequireLoader ||= TS_NODE_SERVICE in process || Object.keys(require.cache).some(isLoader));
}

/** @param name - A specifier, a path or a URL. */
export function isImportLoader(name: string): boolean {
  return IMPORT_LOADERS.test(name.replaceAll('\\', '/'));
}

/** The loader for `import` that a flag names, or that Mocha's `--require` has loaded. */
export function findImportLoader(): string | undefined {
  const loaded = Object.keys(require.cache).filter((file) => file.endsWith('.mjs'));
  return [...listPreloads(), ...loaded].find(isImportLoader);
}

const canStripTypes = Boolean((process.features as { typescript?: unknown }).typescript);

/** Whether a flag asks Node to strip types. Then it resolves imports too. */
export const hasStripTypesFlag =
  canStripTypes && hasNodeFlag('--experimental-strip-types', '--strip-types', '--experimental-transform-types');

/**
 * Whether to leave the types of a file to Node. Recent versions strip them with no flag, and a
 * tsconfig with these two options is written for that. Node takes neither JSX nor dependencies.
 */
export function isStrippedByNode(project: Project, file: string, source: string): boolean {
  if (!canStripTypes || !/\.[cm]?ts$/.test(file)) return false;
  if (/[\\/]node_modules[\\/]/.test(file)) return false;
  if (hasStripTypesFlag) return true;
  const { erasableSyntaxOnly, verbatimModuleSyntax, useDefineForClassFields, target } = project.configOf(file).options;
  const keepsFields = useDefineForClassFields ?? /^es(next|202[2-9])$/i.test(String(target));
  if (!erasableSyntaxOnly || !verbatimModuleSyntax || !keepsFields) return false;
  return !scanSyntax(project, file, source).has('needsLowering');
}
