/** `["unprivate/jest", { transformer }]`: rewrites a file, and passes it on to the project's own transformer. */
import { digest } from '../cache.js';
import type { HostOptions } from '../options.js';
import { isDependency, isJavaScript, needsCompiler } from '../paths.js';
import type { Project } from '../project/project.js';
import { redecode } from '../read-source.js';
import { rewriteFile, rewriteKey } from '../rewrite-file.js';
import { chainSourceMaps, withInlineMap } from './chain-source-maps.js';
import { loadTransformer, NO_COMPILER, resolveTransformer } from './load-transformer.js';
import { openProject } from './open-project.js';
import { addAstTransformer, isTsJest } from './ts-jest.js';
import type { TransformEntry, Transformer, TransformOptions, TransformResult } from './types.js';

/** The project's transformer, ready for use. */
interface Compiler {
  readonly transformer: Transformer;
  readonly project: Project;
  /** Whether it runs our AST transformer, so that the text needs no rewrite. */
  readonly isTsJest: boolean;
}

export function wrapTransformer(
  entry: TransformEntry | false,
  options: HostOptions,
): Transformer | Promise<Transformer> {
  const [name, transformerConfig = {}] = Array.isArray(entry) ? entry : [entry];
  // Jest tells us `rootDir` only with the first file, when it is too late to wait for a transformer that loads
  // asynchronously. So we load the one that the working directory resolves, which is nearly always the same.
  const likelyFile = name && resolveTransformer(name, process.cwd());
  let likely = likelyFile ? loadTransformer(likelyFile, transformerConfig) : undefined;
  let compiler: Compiler | undefined;

  function load(config: TransformOptions['config']): Transformer {
    if (name === false) return NO_COMPILER;
    const file = resolveTransformer(name, config.rootDir);
    if (!file)
      throw new Error(
        `unprivate: cannot find the Jest transformer "${name}" from ${config.rootDir}.\n  Install it, or correct its name in "transform".`,
      );
    const loaded = check(name, file === likelyFile ? likely : loadTransformer(file, transformerConfig));
    return isTsJest(loaded)
      ? check(name, loadTransformer(file, addAstTransformer(transformerConfig, config, options)))
      : loaded;
  }

  function getCompiler({ config }: TransformOptions): Compiler {
    if (compiler) return compiler;
    const transformer = load(config);
    return (compiler = { transformer, project: openProject(config.rootDir, options), isTsJest: isTsJest(transformer) });
  }

  /** The options that the project's transformer would get from Jest. */
  const forward = (given: TransformOptions): TransformOptions => ({ ...given, transformerConfig });

  function combineKeys(theirs: string | undefined, source: string, file: string, given: TransformOptions): string {
    const ours = rewriteKey(getCompiler(given).project, file);
    // Jest's default key is made of the same four things.
    return digest(ours, ...(theirs ? [theirs] : [source, file, given.configString, String(given.instrument)])).toString(
      'hex',
    );
  }

  const wrapper: Transformer = {
    // Jest reads this after it has called `process`.
    get canInstrument() {
      return compiler?.transformer.canInstrument;
    },
    getCacheKey(source, file, given) {
      return combineKeys(
        getCompiler(given).transformer.getCacheKey?.(source, file, forward(given)),
        source,
        file,
        given,
      );
    },
    async getCacheKeyAsync(source, file, given) {
      const { transformer } = getCompiler(given);
      const hook = transformer.getCacheKeyAsync ? 'getCacheKeyAsync' : 'getCacheKey';
      return combineKeys(await transformer[hook]?.(source, file, forward(given)), source, file, given);
    },
    process(source, file, given) {
      const { transformer } = getCompiler(given);
      if (!transformer.process)
        throw new Error(
          `unprivate: the Jest transformer "${name}" has no process(), so it cannot compile ${file} for require().\n  Load the file as an ES module.`,
        );
      const [input, finish] = prepare(getCompiler(given), source, file, given);
      return finish(transformer.process(input, file, forward(given)));
    },
    async processAsync(source, file, given) {
      const { transformer } = getCompiler(given);
      const [input, finish] = prepare(getCompiler(given), source, file, given);
      return finish(
        await transformer[transformer.processAsync ? 'processAsync' : 'process']!(input, file, forward(given)),
      );
    },
  };
  if (!(likely instanceof Promise)) return wrapper;
  return likely.then((loaded) => {
    likely = loaded;
    return wrapper;
  });
}

function check(name: string, loaded: Transformer | Promise<Transformer> | undefined): Transformer {
  if (loaded instanceof Promise)
    throw new Error(
      `unprivate: the Jest transformer "${name}" loads asynchronously.\n  Name it by an absolute path in "transform".`,
    );
  if (typeof loaded?.process === 'function' || typeof loaded?.processAsync === 'function') return loaded;
  throw new TypeError(
    `unprivate: "${name}" is not a Jest transformer.\n  It must export process(), processAsync() or createTransformer().`,
  );
}

/** Returns the text for the project's transformer, and the step that maps its result back to the source. */
function prepare(
  compiler: Compiler,
  source: string,
  file: string,
  { instrument }: TransformOptions,
): [input: string, finish: (result: TransformResult) => TransformResult] {
  const isCode = needsCompiler(file) || isJavaScript(file);
  // ts-jest runs no AST transformer on the JavaScript of dependencies.
  const needsText = isCode && (!compiler.isTsJest || (isDependency(file) && isJavaScript(file)));
  const rewritten = needsText
    ? rewriteFile(compiler.project, file, redecode(source, file), { cache: false })
    : undefined;
  if (!rewritten) return [source, (result) => result];
  // Babel counts coverage in its input. It follows an inline map, both for the counters and for the map it returns.
  if (instrument && compiler.transformer.canInstrument)
    return [withInlineMap(rewritten.code, rewritten.map), (result) => result];
  return [rewritten.code, (result) => chainSourceMaps(result, rewritten.map)];
}
