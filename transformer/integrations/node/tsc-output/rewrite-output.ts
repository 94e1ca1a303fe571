/**
 * For tests that run after `tsc`: a built file is replaced by its source, compiled with the transformer. That is done
 * only if the same compile without the transformer gives the built file, so the test still runs what was built.
 */
import fs from 'node:fs';
import path from 'node:path';
import { isRewritten } from '../../../rewrite/helpers.js';
import { describeSettings, withCache, type Output } from '../../shared/cached-output.js';
import { isDependency, isFile, isJavaScript, needsCompiler } from '../../shared/paths.js';
import type { Project } from '../../shared/project/project.js';
import { readSource } from '../../shared/read-source.js';
import { mayRewrite } from '../../shared/rewrite-file.js';
import { readOwnMap } from '../../shared/source-maps.js';
import { findSources, pairWithConfigs, type Origin } from './find-sources.js';

const warned = new Set<string>();

/** The sources that a built file may have come from. A source map covers `tsc --outDir`, which no tsconfig shows. */
export function findOrigins(project: Project, file: string, code: string): Origin[] {
  if (!isJavaScript(file) || isDependency(file)) return [];
  const found = findSources(project, file);
  if (found.length > 0) return found;
  const sources = readOwnMap(file, code)?.sources ?? [];
  return sources.length === 1 ? pairWithConfigs(project, sources.filter(needsCompiler).filter(isFile)) : [];
}

/** Returns undefined if there is nothing to transform, or if the built file is not what tsc makes of its source. */
export function rewriteTscOutput(project: Project, file: string, code: string, origins: Origin[]): Output | undefined {
  const read = origins.map((origin) => ({ ...origin, source: readSource(origin.file) }));
  if (isRewritten(code) || !read.some((origin) => mayRewrite(project, origin.file, origin.source))) return undefined;
  const key = JSON.stringify(read.map((one) => [describeSettings(project, one.file), one.config.options, one.source]));
  const builtAt = fs.statSync(file).mtimeMs;
  const reproduce = (): Output => {
    const { reproduceOutput } = require('./reproduce-output.js') as typeof import('./reproduce-output.js');
    return reproduceOutput(project, file, code, origins) ?? { code: '', map: String(builtAt) };
  };
  let output = withCache(project, { kind: 'tsc-output', file, source: code, key }, reproduce);
  // Another file can cause a mismatch, as a changed `const enum` does. So after a rebuild it is tried again.
  if (output.code === '' && output.map !== String(builtAt)) {
    output = withCache(project, { kind: 'tsc-output-again', file, source: code, key: key + builtAt }, reproduce);
  }
  if (output.code !== '') return output;
  warnOfMismatch(project, file, origins[0]!, builtAt);
  return undefined;
}

function warnOfMismatch(project: Project, file: string, { file: source, config }: Origin, builtAt: number): void {
  const [output, input] = [file, source].map((name) => path.relative(project.dir, name));
  const isStale = fs.statSync(source).mtimeMs > builtAt;
  // Such a tsconfig says that another tool builds the JavaScript, so a difference is no news.
  if (!isStale && (config.options.noEmit || config.options.emitDeclarationOnly)) return;
  // A build by another compiler differs in every file, and one line says so.
  const topic = isStale ? file : 'other compiler';
  if (warned.has(topic)) return;
  warned.add(topic);
  const problem = isStale
    ? `${output} is stale: ${input} has changed since it was built. Build again.`
    : `${output} is not what tsc makes of ${input}. It is stale, or another tool has built or changed it.`;
  process.stderr.write(
    `unprivate: ${problem}\n  It runs as it is: private members read as public, and #members need a target of ES2022.\n`,
  );
}
