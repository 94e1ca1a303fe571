import path from 'node:path';
import type * as TS from 'typescript';
import type { Job } from './job.js';

/** `transpileModule` cannot be told the module format of a file. */
export function createProgram(ts: typeof TS, job: Job, options: TS.CompilerOptions): TS.Program {
  const name = job.file.replaceAll(path.sep, '/');
  const host: TS.CompilerHost = {
    getSourceFile(wanted, parsing) {
      if (wanted !== name) return undefined;
      const { ESNext, CommonJS } = ts.ModuleKind;
      const impliedNodeFormat: TS.ResolutionMode = job.format === 'module' ? ESNext : CommonJS;
      const jsDocParsingMode = ts.JSDocParsingMode?.ParseNone;
      const settings = { ...(parsing as TS.CreateSourceFileOptions), impliedNodeFormat, jsDocParsingMode };
      return ts.createSourceFile(name, job.source, settings);
    },
    writeFile() {},
    getDefaultLibFileName: () => 'lib.d.ts',
    getCurrentDirectory: () => path.dirname(name),
    getCanonicalFileName: (file) => file,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => '\n',
    fileExists: (file) => file === name,
    readFile: () => undefined,
    resolveModuleNames: (names) => names.map(() => undefined),
  };
  return ts.createProgram([name], options, host);
}

/** A checker keeps every file that it has seen. */
const FILES_PER_CHECKER = 200;

/** The releases whose emit relies on nothing that a check of the file would have noted. */
const EMITS_UNCHECKED = /^(5\.[6-9]|6)\./;

/** What sharing needs beyond the public API. */
interface Internals {
  bindSourceFile?(file: TS.SourceFile, options: TS.CompilerOptions): void;
}

interface Checker {
  getEmitResolver(file: TS.SourceFile, token: unknown, skipDiagnostics: boolean): unknown;
}

const emitters = new Map<string, { program: TS.Program; ts: typeof TS; uses: number }>();

/**
 * Chooses the program that emits a file. Making a type checker for each file is slow, so modules with the same options
 * share the checker of one empty program. No import is resolved there, so one file cannot affect another.
 */
export function chooseEmitter(ts: typeof TS, own: TS.Program, file: TS.SourceFile): TS.Program {
  const { bindSourceFile } = ts as Internals;
  // A checker learns of global names only when it is made.
  const declaresGlobals = !ts.isExternalModule(file) || /\bdeclare\s+(global|module)\b/.test(file.text);
  if (declaresGlobals || !bindSourceFile || !EMITS_UNCHECKED.test(ts.version)) return own;
  const options = own.getCompilerOptions();
  const key = JSON.stringify(options);
  let emitter = emitters.get(key);
  if (emitter?.ts !== ts || emitter.uses >= FILES_PER_CHECKER) {
    emitters.set(key, (emitter = { program: createEmitter(ts, options), ts, uses: 0 }));
  }
  emitter.uses++;
  bindSourceFile(file, options);
  return emitter.program;
}

function createEmitter(ts: typeof TS, options: TS.CompilerOptions): TS.Program {
  const program = createProgram(
    ts,
    { file: path.resolve('/empty.ts'), source: 'export {};', format: 'module' },
    options,
  );
  const checker = program.getTypeChecker() as unknown as Checker;
  const { getEmitResolver } = checker;
  // Skip diagnostics. Otherwise each emit first builds the error messages for the previous file's unresolved names.
  checker.getEmitResolver = (file, token) => getEmitResolver(file, token, true);
  return program;
}
