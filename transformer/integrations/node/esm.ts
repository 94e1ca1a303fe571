/** The steps of the hooks for `import`, which Node runs either in this thread or in one of their own. */
import fs from 'node:fs';
import type { LoadFnOutput, ResolveFnOutput, ResolveHookContext } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isJavaScript, needsCompiler } from '../paths.js';
import type { Project } from '../project/project.js';
import { decodeSource, readSource } from '../read-source.js';
import { createFacade } from './facade.js';
import { chooseFormat, isAllowedJs } from './format.js';
import { compileForNode } from './load.js';
import { findAfterFailure, findModule, isPath, resolvesFor } from './resolve.js';

function toFile(url: string | undefined): string | undefined {
  return url?.startsWith('file:') ? fileURLToPath(url) : undefined;
}

/** Answers only where Node would not: a plain request for JavaScript goes down the chain of hooks. */
export function resolveFirst(
  project: Project,
  specifier: string,
  context: ResolveHookContext,
): ResolveFnOutput | undefined {
  const parent = toFile(context.parentURL);
  if (!parent || !resolvesFor(parent)) return undefined;
  const url = isPath(specifier) || specifier.startsWith('file:') ? new URL(specifier, context.parentURL) : undefined;
  const request = url ? fileURLToPath(url) : specifier;
  const file = findModule(project, request, parent);
  if (!file || (file === request && isJavaScript(file))) return undefined;
  return answer(file, parent, context, url && url.search + url.hash);
}

export function resolveAfterFailure(error: unknown, context: ResolveHookContext): ResolveFnOutput {
  const parent = toFile(context.parentURL);
  const file = parent && resolvesFor(parent) && findAfterFailure(error, parent);
  if (!file) throw error;
  return answer(file, parent, context);
}

function answer(file: string, parent: string, context: ResolveHookContext, suffix = ''): ResolveFnOutput {
  // Code that is written for a bundler imports JSON with no attribute.
  const implied = file.endsWith('.json') && needsCompiler(parent) ? { type: 'json' } : {};
  const importAttributes = { ...implied, ...context.importAttributes };
  return { url: pathToFileURL(fs.realpathSync.native(file)).href + suffix, importAttributes, shortCircuit: true };
}

/** Loads a file that needs compiling. */
export function loadFirst(project: Project, url: string): LoadFnOutput | undefined {
  const file = toFile(url);
  if (!file || !(needsCompiler(file) || isAllowedJs(project, file))) return undefined;
  const source = readSource(file);
  const format = chooseFormat(project, file, source);
  if (!format) return undefined;
  const build = format === 'module' ? compileForNode : createFacade;
  return { format, source: build(project, { file, source, format }), shortCircuit: true };
}

/** Transforms an ES module that the chain of hooks has loaded. CommonJS is transformed when `require` runs it. */
export function transformLoaded(project: Project, url: string, loaded: LoadFnOutput): LoadFnOutput {
  const file = toFile(url);
  if (loaded.format !== 'module' || !loaded.source || !file || !project.selects(file)) return loaded;
  const source = typeof loaded.source === 'string' ? loaded.source : decodeSource(Buffer.from(loaded.source as Buffer));
  return { ...loaded, source: compileForNode(project, { file, source }) };
}
