/** The rewrite of one file for a transformer of the project's, and the source map that leads back past it. */
import { isDependency, isJavaScript, needsCompiler } from '../shared/paths.js';
import type { Project } from '../shared/project/project.js';
import { redecode } from '../shared/read-source.js';
import { rewriteFile } from '../shared/rewrite-file.js';
import { chainToOwnMap, hasMapComment, inlineSourceMap, readOwnMap, removeMapComment } from '../shared/source-maps.js';
import { NO_COMPILER } from './load-transformer.js';
import { isTsJest } from './ts-jest.js';
import type { Transformer, TransformOptions, TransformResult } from './types.js';

/** The package's own declarations for CommonJS do not parse. */
type Remap = (maps: (object | string)[], load: () => null) => object;

export interface RewriteStep {
  /** The text for the project's transformer. */
  readonly input: string;
  /** Maps what that transformer returns back to the source. */
  finish(result: TransformResult): TransformResult;
}

export function startRewrite(
  project: Project,
  transformer: Transformer,
  text: string,
  file: string,
  { instrument, supportsStaticESM, collectCoverage = true }: TransformOptions,
): RewriteStep {
  const passOn = (input: string): RewriteStep => ({ input, finish: (result) => result });
  if (!needsCompiler(file) && !isJavaScript(file)) return passOn(text);
  // ts-jest runs our AST transformer, except on the JavaScript of dependencies.
  if (isTsJest(transformer) && !(isDependency(file) && isJavaScript(file))) return passOn(text);
  const source = redecode(text, file);
  // Generated code can name a map, which a compiler would apply to the rewritten text. We apply it ourselves.
  const isMeasuredAsCommonJs = instrument && !transformer.canInstrument && !supportsStaticESM;
  const rewritten = rewriteFile(project, file, removeMapComment(source), { cache: false, isMeasuredAsCommonJs });
  if (!rewritten) return passOn(text);
  // Jest by itself follows only a map that is inline.
  const followsOwnMap = transformer === NO_COMPILER ? source.includes('sourceMappingURL=data:') : hasMapComment(source);
  const map = followsOwnMap ? chainToOwnMap(rewritten.map, file, source) : rewritten.map;
  // Babel counts coverage in its input. It follows an inline map, both for the counters and for the map it returns.
  if (instrument && transformer.canInstrument) return passOn(inlineSourceMap(rewritten.code, map));
  return { input: rewritten.code, finish: (result) => mapToSource(result, map, file, collectCoverage) };
}

function mapToSource(
  compiled: TransformResult,
  rewriteMap: string,
  file: string,
  collectCoverage: boolean,
): TransformResult {
  // Jest has its own error for a transformer that returns no code.
  if (typeof compiled?.code !== 'string') return compiled;
  const remap = require('@jridgewell/remapping') as Remap;
  const code = removeMapComment(compiled.code);
  const compilerMap = compiled.map || readOwnMap(file, compiled.code);
  // A transformer that gives no map is taken to leave everything in its place, as Jest would take it.
  const chained = remap(compilerMap ? [compilerMap, rewriteMap] : [rewriteMap], () => null);
  const separated = collectCoverage ? loadSeparator().separateAddedCode(code, chained) : undefined;
  const map = { ...(separated ? remap([separated.map, chained], () => null) : chained) };
  // Jest reads `map`, and debuggers read the comment.
  return { code: inlineSourceMap(separated?.code ?? code, JSON.stringify(map)), map };
}

function loadSeparator(): typeof import('../shared/separate-added-code.js') {
  return require('../shared/separate-added-code.js');
}
