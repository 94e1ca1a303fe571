/** Compiles a source as tsc did for the build: first without the transformer, to compare, and then with it. */
import path from 'node:path';
import type * as TS from 'typescript';
import type { Output } from '../../shared/cached-output.js';
import { useCompiler } from '../../shared/fallback-compiler/bytecode.js';
import type { OptionDefaults } from '../../shared/fallback-compiler/emit-options.js';
import { createFileTransformer } from '../../shared/file-transformer.js';
import type { Project } from '../../shared/project/project.js';
import type { Tsconfig } from '../../shared/project/tsconfig.js';
import { readSource } from '../../shared/read-source.js';
import { readOwnMap, removeMapComment, type SourceMap } from '../../shared/source-maps.js';
import { compareOutputs, type Specifiers } from './compare-outputs.js';
import type { Origin } from './find-sources.js';
import { mapToBuiltFile, type Emitted } from './map-to-built-file.js';

/** Emit JavaScript and a plain source map, whatever the build asks for. */
const EMIT_OPTIONS: TS.CompilerOptions = {
  composite: false,
  declaration: false,
  declarationMap: false,
  emitDeclarationOnly: false,
  incremental: false,
  inlineSourceMap: false,
  inlineSources: false,
  noEmit: false,
  noEmitOnError: false,
  plugins: undefined,
  sourceMap: true,
  suppressOutputPathCheck: true,
};

/** Returns undefined if no origin gives the built code. */
export function reproduceOutput(project: Project, file: string, built: string, origins: Origin[]): Output | undefined {
  return useCompiler(project, (ts) => {
    // Most files compile the same by themselves. The others need the whole program, as for an imported `const enum`.
    for (const open of [createLoneProgram, openWholeProgram]) {
      for (const origin of origins) {
        for (const options of listOptions(ts, origin.config, built)) {
          const plain = emit(open(ts, origin, options), origin.file);
          const specifiers = plain && compareOutputs(ts, plain.code, built);
          if (!specifiers) continue;
          const before = [createFileTransformer(project, ts)];
          const transformed = emit(open(ts, origin, options), origin.file, { before })!;
          const map = readOwnMap(file, built)
            ? { ...transformed.map, sources: [origin.file], sourcesContent: [readSource(origin.file)] }
            : { ...mapToBuiltFile(transformed, plain, file), sourcesContent: [built] };
          const code = replaceSpecifiers(transformed.code, specifiers);
          return { code, map: JSON.stringify({ ...map, file: undefined, sourceRoot: undefined }) };
        }
      }
    }
    return undefined;
  });
}

const parsed = new WeakMap<Tsconfig, TS.ParsedCommandLine | undefined>();

function parse(ts: typeof TS, config: Tsconfig): TS.ParsedCommandLine | undefined {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} };
  if (!parsed.has(config) && config.file)
    parsed.set(config, ts.getParsedCommandLineOfConfigFile(config.file.replaceAll(path.sep, '/'), {}, host));
  return parsed.get(config);
}

/** The tsconfig's options. A script that builds both module formats gives `--module` on the command line. */
function listOptions(ts: typeof TS, config: Tsconfig, built: string): TS.CompilerOptions[] {
  const options = { ...parse(ts, config)?.options, ...EMIT_OPTIONS };
  const { CommonJS, ESNext } = ts.ModuleKind;
  const module = built.includes('Object.defineProperty(exports, "__esModule"') ? CommonJS : ESNext;
  // Under `nodenext`, these two have defaults that would be lost.
  const defaults = ts as unknown as OptionDefaults;
  const implied = {
    target: defaults.getEmitScriptTarget(options),
    esModuleInterop: defaults.getESModuleInterop(options),
  };
  return options.module === module ? [options] : [options, { ...options, ...implied, module }];
}

function createLoneProgram(ts: typeof TS, { file }: Origin, options: TS.CompilerOptions): TS.Program {
  return ts.createProgram([file], { ...options, noLib: true, lib: undefined, noResolve: true, types: [] });
}

const programs = new WeakMap<Tsconfig, Map<TS.ModuleKind | undefined, TS.Program>>();

function openWholeProgram(ts: typeof TS, { file, config }: Origin, options: TS.CompilerOptions): TS.Program {
  const known = programs.get(config) ?? new Map<TS.ModuleKind | undefined, TS.Program>();
  programs.set(config, known);
  const program = known.get(options.module);
  // Under `--watch`, the sources change.
  const isCurrent = ({ fileName, text }: TS.SourceFile): boolean =>
    fileName.includes('/node_modules/') || ts.sys.readFile(fileName) === text;
  if (program?.getSourceFile(file) && program.getSourceFiles().every(isCurrent)) return program;
  const { fileNames = [], projectReferences } = parse(ts, config) ?? {};
  const host = ts.createCompilerHost(options);
  known.set(options.module, ts.createProgram({ rootNames: [...fileNames, file], options, projectReferences, host }));
  return known.get(options.module)!;
}

function emit(program: TS.Program, file: string, transformers?: TS.CustomTransformers): Emitted | undefined {
  const sourceFile = program.getSourceFile(file.replaceAll(path.sep, '/'));
  let [code, map] = ['', ''];
  const write = (name: string, text: string): unknown => (name.endsWith('.map') ? (map = text) : (code = text));
  if (sourceFile) program.emit(sourceFile, write, undefined, false, transformers);
  return map ? { code: removeMapComment(code), map: JSON.parse(map) as SourceMap } : undefined;
}

function replaceSpecifiers(code: string, specifiers: Specifiers): string {
  if (specifiers.size === 0) return code;
  return code.replace(/(?<=\b(?:from |import ?\(?|require\())(["']).*?\1/g, (text) => specifiers.get(text) ?? text);
}
