/**
 * The hooks for `import`. Node runs hooks either synchronously or in a thread of their own, so these are generators:
 * each `yield` calls the next hook in the chain. Every module goes down the chain, so that other hooks see it.
 */
import type { LoadFnOutput, LoadHookContext, ResolveFnOutput, ResolveHookContext } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { ModuleFormat } from '../shared/fallback-compiler/job.js';
import { isDependency, isFile, isJavaScript, listSourceNames, needsCompiler, removeQuery } from '../shared/paths.js';
import type { Project } from '../shared/project/project.js';
import { decodeSource, readSource } from '../shared/read-source.js';
import { hasMapComment } from '../shared/source-maps.js';
import { compileForNode, rewriteForNode } from './code-to-run.js';
import { createFacade } from './commonjs-facade.js';
import { handOver } from './hand-over.js';
import { isOnlyResolved } from './import-meta-resolve.js';
import { RERUN_QUERY } from './mocha-es-modules.js';
import { chooseFormat, findDeclaredFormat, isAllowedJs } from './module-format.js';
import { hasStripTypesFlag, isStrippedByNode } from './other-loaders.js';
import { findAfterFailure, findModule, isPath, resolvesFor } from './resolve.js';
import { scanSyntax } from './scan-syntax.js';
import { isTscOutput } from './tsc-output/find-sources.js';

/** Node's default hook returns `source`, if it is given one, in place of reading the file. */
export type LoadContext = LoadHookContext & { source?: string };

export type Steps<Context, Result> = Generator<[name: string, context: Context], Result, Result>;

/** What other loaders compile in this process. */
export interface OtherLoaders {
  import: boolean;
  require: boolean;
}

export class ImportHooks {
  readonly #project: Project;

  /** The URLs being loaded. These hooks can be in the chain twice, and then only the first one acts. */
  readonly #loading = new Set<string>();

  /** Called when a loader shows itself by what it returns. */
  onLoaderFound?: () => void;

  constructor(
    project: Project,
    public others: OtherLoaders,
  ) {
    this.#project = project;
  }

  *resolve(specifier: string, context: ResolveHookContext): Steps<ResolveHookContext, ResolveFnOutput> {
    const parent = toFile(context.parentURL);
    if (!parent) return yield [specifier, context];
    const isOurs =
      !this.others.import &&
      !isScopedToTsx(context.parentURL!) &&
      !hasStripTypesFlag &&
      resolvesFor(this.#project, parent);
    const resolved = isOurs ? yield* this.#resolveAsTsc(specifier, context, parent) : yield [specifier, context];
    return inheritRerun(resolved, context.parentURL!);
  }

  *#resolveAsTsc(
    specifier: string,
    context: ResolveHookContext,
    parent: string,
  ): Steps<ResolveHookContext, ResolveFnOutput> {
    const url = isPath(specifier) || specifier.startsWith('file:') ? new URL(specifier, context.parentURL) : undefined;
    const request = url ? fileURLToPath(url) : specifier;
    let file = findModule(this.#project, request, parent, 'import');
    // `import.meta.resolve()` adds no extension and no index file. But a source still stands in for its output.
    const isLeftToNode = (): boolean => isOnlyResolved(this.#project, parent, specifier);
    const isGuess = url && file && file !== request && !listSourceNames(request).includes(file);
    if (isGuess && isLeftToNode()) return yield [specifier, context];
    const toSpecifier = (found: string): string => pathToFileURL(found).href + (url ? url.search + url.hash : '');
    let resolved: ResolveFnOutput;
    try {
      resolved = yield [file && file !== request ? toSpecifier(file) : specifier, context];
    } catch (error) {
      file = findAfterFailure(this.#project, error, parent);
      if (!file || (!needsCompiler(file) && isLeftToNode())) throw error;
      resolved = yield [toSpecifier(file), context];
    }
    if (!file?.endsWith('.json') || !needsCompiler(parent)) return resolved;
    // Code that is written for a bundler imports JSON with no attribute.
    return { ...resolved, importAttributes: { type: 'json', ...context.importAttributes } };
  }

  *load(url: string, context: LoadContext): Steps<LoadContext, LoadFnOutput> {
    const project = this.#project;
    const file = toFile(url);
    const isCode = file && (needsCompiler(file) || (isJavaScript(file) && !isLeftAlone(project, file)));
    if (!isCode || this.#loading.has(url) || !isFile(file)) return yield [url, context];
    this.#loading.add(url);
    try {
      const source = readSource(file);
      if (this.others.import || isScopedToTsx(url)) return yield* this.#handOver(url, context, file, source);
      return yield* this.#loadAlone(url, context, file, source);
    } finally {
      this.#loading.delete(url);
    }
  }

  /** Has another loader compile the rewritten source. */
  *#handOver(url: string, context: LoadContext, file: string, source: string): Steps<LoadContext, LoadFnOutput> {
    const { text, finish, end } = handOver(this.#project, file, source);
    try {
      // CommonJS that is given no source is left to `require`, and loaders rely on that.
      const loaded = yield [url, { ...context, source: context.format === 'commonjs' ? undefined : text }];
      return typeof loaded.source === 'string' ? { ...loaded, source: finish(loaded.source) } : loaded;
    } finally {
      end();
    }
  }

  *#loadAlone(url: string, context: LoadContext, file: string, source: string): Steps<LoadContext, LoadFnOutput> {
    const project = this.#project;
    const isStripped = needsCompiler(file) && isStrippedByNode(project, file, source);
    const format = isStripped ? undefined : this.#chooseFormat(file, source);
    const asked = { ...context, ...(format && { format }) };
    const loaded = yield [url, { ...asked, source: asked.format === 'commonjs' ? undefined : source }];
    const text = toText(loaded.source);
    const isEdited = text !== undefined && text !== source;
    if (isEdited) {
      // A compiler leaves a source map.
      const isCompiled = format && hasMapComment(text);
      if (isCompiled) {
        this.others.import = true;
        this.onLoaderFound?.();
      }
      // What tsc has built is replaced whole, so the other hook has to make its edit again.
      if (isCompiled || isTscOutput(project, file)) return yield* this.#handOver(url, context, file, source);
      return this.#rewriteEdited(loaded, file, text, format);
    }
    if (format === 'module') return { ...loaded, format, source: compileForNode(project, { file, source, format }) };
    if (format) return { ...loaded, format, source: createFacade(project, { file, source, format }) };
    // JavaScript in CommonJS is rewritten when `require` runs it.
    if (loaded.format === 'commonjs') return loaded;
    return { ...loaded, source: rewriteForNode(project, file, source) ?? loaded.source };
  }

  /** Another hook has added to the source, as a coverage tool does, or has put a mock in its place. */
  #rewriteEdited(loaded: LoadFnOutput, file: string, source: string, format: ModuleFormat | undefined): LoadFnOutput {
    const project = this.#project;
    if (!format) return { ...loaded, source: rewriteForNode(project, file, source) ?? source };
    // A mock has a format of its own, and is JavaScript already.
    return loaded.format === format ? { ...loaded, source: compileForNode(project, { file, source, format }) } : loaded;
  }

  #chooseFormat(file: string, source: string): ModuleFormat | undefined {
    const project = this.#project;
    if (!needsCompiler(file) && !isAllowedJs(project, file)) return undefined;
    // `--import` sends even the main file through these hooks, where the project's loader has only hooked `require`.
    if (this.others.require && needsCompiler(file) && !scanSyntax(project, file, source).has('moduleOnly')) {
      return findDeclaredFormat(project, file) ?? 'commonjs';
    }
    return chooseFormat(project, file, source);
  }
}

/** Whether a module comes from tsx's `tsImport`, which compiles what it is asked for and nothing else. */
function isScopedToTsx(url: string): boolean {
  return url.includes('tsx-namespace=');
}

function isLeftAlone(project: Project, file: string): boolean {
  return isDependency(file) && !project.selects(file);
}

function inheritRerun(resolved: ResolveFnOutput, parentUrl: string): ResolveFnOutput {
  const run = parentUrl.includes(RERUN_QUERY) && new URL(parentUrl).searchParams.get(RERUN_QUERY);
  const file = run && toFile(resolved.url);
  if (!file || isDependency(file)) return resolved;
  const url = new URL(resolved.url);
  url.searchParams.set(RERUN_QUERY, run);
  return { ...resolved, url: url.href };
}

function toFile(url: string | undefined): string | undefined {
  return url?.startsWith('file:') ? removeQuery(fileURLToPath(url)) : undefined;
}

function toText(source: LoadFnOutput['source']): string | undefined {
  if (source === undefined || source === null) return undefined;
  return typeof source === 'string' ? source.replace(/^\uFEFF/, '') : decodeSource(Buffer.from(source as Buffer));
}
