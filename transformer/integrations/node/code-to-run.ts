/** The text that stands in for a file, with its source map inside. */
import path from 'node:path';
import type { Output } from '../cached-output.js';
import { compile } from '../compile/compile.js';
import type { Job } from '../compile/job.js';
import { isJavaScript } from '../paths.js';
import type { Project } from '../project/project.js';
import { rewriteFile } from '../rewrite-file.js';
import { chainToOwnMap, composeMaps, inlineSourceMap, type SourceMap } from '../source-maps.js';
import type { Origin } from './tsc-output/find-sources.js';
import { findOrigins, rewriteTscOutput } from './tsc-output/rewrite-output.js';

/** Compiles a file with our own compiler. */
export function compileForNode(project: Project, job: Job): string {
  return withMap(compile(project, job), job.source);
}

/** Rewrites a file for Node, or another loader, to go on with. Returns undefined if nothing changes. */
export function rewriteForNode(project: Project, file: string, source: string): string | undefined {
  const origins = findOrigins(project, file, source);
  const output = rewriteTscOutput(project, file, source, origins) ?? rewriteInPlace(project, file, source, origins);
  return output && withMap(output, source);
}

function rewriteInPlace(project: Project, file: string, source: string, origins: Origin[]): Output | undefined {
  // The options name the sources of built files. An `include` that takes only some folders may name `outDir` instead.
  const isNamed = (): boolean => project.selects(file) && !project.selects(path.join(project.config.dir, 'any.js'));
  const selected = origins[0] && !isNamed() ? origins[0].file : file;
  const output = rewriteFile(project, selected, source, { language: isJavaScript(file) ? 'js' : undefined });
  if (!output) return undefined;
  const { code, map } = process.env.NODE_V8_COVERAGE ? separateForCoverage(output) : output;
  return { code, map: isJavaScript(file) ? chainToOwnMap(map, file, source) : map };
}

/** c8 counts a function that we added if it shares its line with code of the user's. */
function separateForCoverage(output: Output): Output {
  const { separateAddedCode } = require('../separate-added-code.js') as typeof import('../separate-added-code.js');
  const separated = separateAddedCode(output.code, output.map);
  if (!separated) return output;
  const { mappings } = composeMaps(separated.code, JSON.parse(separated.map) as SourceMap, output.map);
  return { code: separated.code, map: JSON.stringify({ ...(JSON.parse(output.map) as SourceMap), mappings }) };
}

export function isMeasuringCoverage(): boolean {
  return Boolean(process.env.NODE_V8_COVERAGE || process.env.NYC_CONFIG);
}

export function withMap({ code, map }: Output, source: string): string {
  return map ? inlineSourceMap(code, process.env.NODE_V8_COVERAGE ? prepareForCoverage(map, source) : map) : code;
}

/** Node takes time over every character of a map, so what we compile has its source in it only for coverage. */
function prepareForCoverage(json: string, source: string): string {
  const map = JSON.parse(json) as { mappings: string };
  // Node's own coverage takes the mapping of an earlier line, unless a line says that it has no source.
  const mappings = map.mappings.replace(/(?<=[^;]);{2,}/g, (gap) => gap.split('').join('A'));
  return JSON.stringify({ sourcesContent: [source], ...map, mappings });
}
