import type { Output } from '../cached-output.js';
import { createFileTransformer } from '../file-transformer.js';
import type { Project } from '../project/project.js';
import { mayRewrite } from '../rewrite-file.js';
import { createSourceError } from '../source-error.js';
import { removeMapComment, type SourceMap } from '../source-maps.js';
import { useCompiler } from './bytecode.js';
import { createEmitOptions } from './emit-options.js';
import { hoistMocks } from './hoist-mocks.js';
import type { Job } from './job.js';
import { chooseEmitter, createProgram } from './program.js';

/** Compiles one file by itself, with no check but that of its syntax. */
export function transpile(project: Project, job: Job): Output {
  return useCompiler(project, (ts) => {
    const options = createEmitOptions(ts, project.configOf(job.file), job);
    const program = createProgram(ts, job, options);
    const file = program.getSourceFiles()[0]!;
    const [problem] = program.getSyntacticDiagnostics(file);
    if (problem) {
      const message = `${ts.flattenDiagnosticMessageText(problem.messageText, '\n')} (TS${problem.code})`;
      throw createSourceError(job.file, job.source, problem.start, message);
    }
    const before = [
      ...(job.runner === 'jest' ? [hoistMocks(ts)] : []),
      ...(mayRewrite(project, job.file, job.source) ? [createFileTransformer(project, ts)] : []),
    ];
    let [code, map] = ['', ''];
    const write = (name: string, text: string): unknown => (name.endsWith('.map') ? (map = text) : (code = text));
    chooseEmitter(ts, program, file).emit(file, write, undefined, false, { before });
    return { code: removeMapComment(code), map: map && finishSourceMap(map, job) };
  });
}

/** Makes the compiler's map stand alone. Node and nyc both take an absolute path for a source. */
function finishSourceMap(json: string, { file, source, runner }: Job): string {
  const { names, mappings } = JSON.parse(json) as SourceMap;
  return JSON.stringify({ version: 3, sources: [file], sourcesContent: runner && [source], names, mappings });
}
