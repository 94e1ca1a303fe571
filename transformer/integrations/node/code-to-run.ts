/** The text that stands in for a file, with its source map inside. */
import path from 'node:path';
import type { Output } from '../shared/cached-output.js';
import { compile } from '../shared/fallback-compiler/compile.js';
import type { Job } from '../shared/fallback-compiler/job.js';
import { isJavaScript } from '../shared/paths.js';
import type { Project } from '../shared/project/project.js';
import { rewriteFile } from '../shared/rewrite-file.js';
import { chainToOwnMap, inlineSourceMap } from '../shared/source-maps.js';
import type { Origin } from './tsc-output/find-sources.js';
import { findOrigins, rewriteTscOutput } from './tsc-output/rewrite-output.js';

/** Compiles a file with our own compiler. */
export function compileForNode(project: Project, job: Job): string {
  const output = compile(project, job);
  // Under `allowJs` we compile JavaScript, which Node runs as it is without us.
  return withMap(isJavaScript(job.file) ? align(output, job.file, job.source) : output, job.source);
}

/** Rewrites a file for Node, or another loader, to go on with. Returns undefined if nothing changes. */
export function rewriteForNode(project: Project, file: string, source: string): string | undefined {
  const origins = findOrigins(project, file, source);
  const output = rewriteTscOutput(project, file, source, origins) ?? rewriteInPlace(project, file, source, origins);
  return output && withMap(align(output, file, source), source);
}

function align(output: Output, file: string, source: string): Output {
  return process.env.NODE_V8_COVERAGE && output.map ? loadV8Coverage().addAlignment(output, file, source) : output;
}

function rewriteInPlace(project: Project, file: string, source: string, origins: Origin[]): Output | undefined {
  // The options name the sources of built files. An `include` that takes only some folders may name `outDir` instead.
  const isNamed = (): boolean => project.selects(file) && !project.selects(path.join(project.config.dir, 'any.js'));
  const selected = origins[0] && !isNamed() ? origins[0].file : file;
  const output = rewriteFile(project, selected, source, { language: isJavaScript(file) ? 'js' : undefined });
  if (!output) return undefined;
  const { code, map } = process.env.NODE_V8_COVERAGE ? loadV8Coverage().layOutRewrite(output, source) : output;
  return { code, map: isJavaScript(file) ? chainToOwnMap(map, file, source) : map };
}

export function isMeasuringCoverage(): boolean {
  return Boolean(process.env.NODE_V8_COVERAGE || process.env.NYC_CONFIG);
}

export function withMap({ code, map }: Output, source: string): string {
  return map
    ? inlineSourceMap(code, process.env.NODE_V8_COVERAGE ? loadV8Coverage().completeMap(map, source) : map)
    : code;
}

function loadV8Coverage(): typeof import('./v8-coverage.js') {
  return require('./v8-coverage.js') as typeof import('./v8-coverage.js');
}
