import path from 'node:path';
import type * as TS from 'typescript';
import { createTransformer } from '../../index.js';
import type { Project } from '../project/project.js';
import { createSourceError } from '../source-error.js';
import { useCompiler } from './bytecode.js';
import { createEmitOptions } from './emit-options.js';
import { hoistMocks } from './hoist-mocks.js';
import type { Job, Output } from './job.js';
import { finishSourceMap } from './source-map.js';

/** Compiles one file by itself, with no check but that of its syntax. */
export function transpile(project: Project, job: Job, transforms: boolean): Output {
  return useCompiler(project, (ts) => {
    const options = createEmitOptions(ts, project.configOf(job.file), job);
    const program = createProgram(ts, job, options);
    const file = program.getSourceFiles()[0]!;
    const [problem] = program.getSyntacticDiagnostics(file);
    // Whether plain JavaScript is valid is for Node to say.
    if (problem && !job.format) return { code: job.source, map: '' };
    if (problem) {
      const message = `${ts.flattenDiagnosticMessageText(problem.messageText, '\n')} (TS${problem.code})`;
      throw createSourceError(job.file, job.source, problem.start, message);
    }
    const before = [
      ...(job.runner === 'jest' ? [hoistMocks(ts)] : []),
      ...(transforms ? [createTransformer({ typescript: ts })] : []),
    ];
    let [code, map] = ['', ''];
    const write = (name: string, text: string): unknown => (name.endsWith('.map') ? (map = text) : (code = text));
    program.emit(file, write, undefined, false, { before });
    return {
      code: code.slice(0, Math.max(code.lastIndexOf('//# sourceMappingURL='), 0)),
      map: map && finishSourceMap(map, job),
    };
  });
}

/** `transpileModule` cannot be told the module format of a file. */
function createProgram(ts: typeof TS, job: Job, options: TS.CompilerOptions): TS.Program {
  const name = job.file.replaceAll(path.sep, '/');
  const host: TS.CompilerHost = {
    getSourceFile(wanted, parsing) {
      if (wanted !== name) return undefined;
      const { ESNext, CommonJS } = ts.ModuleKind;
      const impliedNodeFormat: TS.ResolutionMode = job.format && (job.format === 'module' ? ESNext : CommonJS);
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
