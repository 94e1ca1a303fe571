import fs from 'node:fs';
import path from 'node:path';
import type * as TS from 'typescript';
import { listPlugins, TEST_TSCONFIG, TRANSFORMER } from '../../plugin-entry.js';
import { checkTsconfig, parseTsconfig } from '../tsconfig.js';
import { programName, type Invocation, type Scripts } from './scripts.js';
import { hasFlag } from './shell.js';

/** An option or a value that our compiler does not know may be right for the project's version of TypeScript. */
const UNKNOWN_OPTION = [5023, 5025, 6046];

/** A tsconfig that is compiled to JavaScript files. */
export interface Compilation {
  readonly tsconfig: string;
  readonly options: TS.CompilerOptions;
  /** The script that compiles it, or empty. */
  readonly script: string;
  readonly isTransformed: boolean;
  /** The JavaScript file for each source file. */
  readonly outputs: Map<string, string>;
  outputOf(source: string): string;
}

/** What the scripts compile, and what a plain `tsc --build` would. */
export function findCompilations(ts: typeof TS, dir: string, scripts: Scripts): Compilation[] {
  const commands = scripts.find(['tsc', 'tsgo', 'tspc', 'ttsc', 'unprivate']).flatMap((run) => readCommand(ts, run));
  return [...commands, { tsconfig: path.join(dir, 'tsconfig.json'), flags: {}, script: '', compiler: 'tsc' }].flatMap(
    ({ tsconfig, flags, script, compiler }) =>
      [...readWithReferences(ts, tsconfig)].flatMap(([file, parsed]): Compilation | [] => {
        const options = { ...parsed.options, ...flags };
        if (options.noEmit || options.emitDeclarationOnly || options.outFile) return [];
        const isTransformed =
          (!/^(tsc|tsgo)$/.test(compiler) && listsTransformer(options)) ||
          (compiler === 'unprivate' && path.basename(file) === TEST_TSCONFIG);
        const outputOf = createOutputFinder(ts, { ...parsed, options });
        const sources = parsed.fileNames.filter((name) => !/\.(d\.[cm]?ts|json)$/.test(name));
        const outputs = new Map(sources.map((source) => [path.resolve(source), outputOf(source)]));
        // With allowJs and no outDir, a JavaScript file would be its own output.
        for (const [source, output] of outputs) if (source === output) outputs.delete(source);
        return { tsconfig: file, options, script, isTransformed, outputs, outputOf };
      }),
  );
}

export function listsTransformer(options: TS.CompilerOptions): boolean {
  return listPlugins(options).some(({ transform }) => transform === TRANSFORMER);
}

/** A tsconfig and those that it references, directly or not. Empty if the file does not exist. */
export function readWithReferences(
  ts: typeof TS,
  file: string,
  found = new Map<string, TS.ParsedCommandLine>(),
): Map<string, TS.ParsedCommandLine> {
  if (found.has(file) || !fs.existsSync(file)) return found;
  const parsed = parseTsconfig(ts, file);
  const faults = ts.getConfigFileParsingDiagnostics(parsed).filter(({ code }) => !UNKNOWN_OPTION.includes(code));
  checkTsconfig(ts, file, faults);
  found.set(file, parsed);
  for (const reference of parsed.projectReferences ?? []) {
    readWithReferences(ts, path.resolve(ts.resolveProjectReferencePath(reference)), found);
  }
  return found;
}

function readCommand(
  ts: typeof TS,
  { program, args, cwd, script }: Invocation,
): { tsconfig: string; flags: TS.CompilerOptions; script: string; compiler: string }[] {
  const compiler = programName(program);
  const isOurs = compiler === 'unprivate';
  if (isOurs && args[0]?.text !== 'build') return [];
  const texts = args.slice(isOurs ? 1 : 0).map(({ text }) => text);
  const { options, fileNames } = ts.parseCommandLine(texts.filter((text) => !/^(-b|--build)$/.test(text)));
  const byDefault = isOurs && fs.existsSync(path.join(cwd, TEST_TSCONFIG)) ? TEST_TSCONFIG : '.';
  const projects = hasFlag(args, '-b', '--build') && fileNames.length > 0 ? fileNames : [options.project ?? byDefault];
  if (options.outDir) options.outDir = path.resolve(cwd, options.outDir);
  if (options.rootDir) options.rootDir = path.resolve(cwd, options.rootDir);
  return projects.map((project) => {
    const tsconfig = path.resolve(cwd, project, project.endsWith('.json') ? '' : 'tsconfig.json');
    return { tsconfig, flags: options, script, compiler };
  });
}

/** TypeScript works out the common source folder on every call, so that is done once here. */
function createOutputFinder(ts: typeof TS, parsed: TS.ParsedCommandLine): (source: string) => string {
  const ask = (source: string, config: TS.ParsedCommandLine): string =>
    path.resolve(ts.getOutputFileNames(config, source, false)[0] ?? source);
  const first = parsed.fileNames.find((name) => !/\.(d\.[cm]?ts|json)$/.test(name));
  const { outDir } = parsed.options;
  const depth = first && outDir ? path.relative(outDir, ask(first, parsed)).split(path.sep).length : 0;
  const rootDir = depth > 0 ? path.resolve(first!, '../'.repeat(depth)) : parsed.options.rootDir;
  return (source) => {
    const name = source.replaceAll(path.sep, '/');
    return ask(name, { ...parsed, options: { ...parsed.options, rootDir }, fileNames: [name] });
  };
}

/** The tsconfig that lists a file: the nearest one, or a reference or neighbour of it, such as tsconfig.spec.json. */
export function findCoveringTsconfig(ts: typeof TS, file: string, dir = path.dirname(file)): string | undefined {
  const names = fs.existsSync(dir) ? fs.readdirSync(dir) : [];
  const candidates = ['tsconfig.json', 'tsconfig.spec.json', TEST_TSCONFIG].filter((name) => names.includes(name));
  for (const name of candidates) {
    for (const [tsconfig, { fileNames }] of readWithReferences(ts, path.join(dir, name))) {
      if (fileNames.some((listed) => path.resolve(listed) === file)) return tsconfig;
    }
  }
  const isTop = names.includes('.git') || names.includes('node_modules') || path.dirname(dir) === dir;
  return isTop ? undefined : findCoveringTsconfig(ts, file, path.dirname(dir));
}
