import path from 'node:path';
import type * as TS from 'typescript';
import { loadCompiler } from '../../integrations/shared/find-compiler.js';
import { CliError, count, type Flags } from '../command.js';
import { relativePath } from '../paths.js';
import { findTsconfig, formatDiagnostics, parseTsconfig, TEST_TSCONFIG, TRANSFORMER } from '../tsconfig.js';
import { compileProject } from './compile-project.js';
import { isOurs, listTransformers, loadTransformers } from './plugins.js';
import { createStampedSystem } from './stamped-system.js';

type Builder = TS.EmitAndSemanticDiagnosticsBuilderProgram;

/** Does what `tspc -p`, `tspc --build` and their watch modes do, with a compiler that has an API. */
export function build(flags: Flags): number | undefined {
  // TypeScript crashes on a broken tsconfig whose path has backslashes.
  const file = findTsconfig(flags.project).split(path.sep).join('/');
  const ts = loadCompiler(path.dirname(file));
  const { system, track } = createStampedSystem(ts);
  const projects = readProjects(ts, system, file, Boolean(flags.build));
  const config = projects[0]!;
  const pretty = (config.options.pretty as boolean | undefined) ?? (process.stdout.isTTY && !process.env.NO_COLOR);
  const report = (diagnostic: TS.Diagnostic): void => console.log(formatDiagnostics(ts, [diagnostic], pretty));
  if (!projects.some(({ options }) => listTransformers(options).some(isOurs))) {
    ts.getConfigFileParsingDiagnostics(config).forEach(report);
    throw new CliError(
      `${relativePath(file)} does not turn the transformer on.`,
      `Run "unprivate init" to write a ${TEST_TSCONFIG}. If this is the tests' tsconfig, add to its compilerOptions:\n` +
        `"plugins": [{ "transform": "${TRANSFORMER}" }]`,
    );
  }
  for (const { options } of projects) track(options);

  const createProgram: TS.CreateProgram<Builder> = (...args) => {
    const builder = ts.createEmitAndSemanticDiagnosticsBuilderProgram(...args);
    const { emit } = builder;
    track(builder.getCompilerOptions());
    builder.emit = (target, write, token, onlyDeclarations) =>
      emit(target, write, token, onlyDeclarations, loadTransformers(ts, builder.getProgram()));
    return builder;
  };
  if (flags.watch && flags.build) {
    const host = ts.createSolutionBuilderWithWatchHost(system, createProgram, report);
    ts.createSolutionBuilderWithWatch(host, [file], {}).build();
    return undefined;
  }
  if (flags.watch) {
    ts.createWatchProgram(ts.createWatchCompilerHost(file, undefined, system, createProgram, report));
    return undefined;
  }
  const summarize = (errors: number): void => {
    if (pretty && errors > 0) console.log(`\nFound ${count(errors, 'error')}.`);
  };
  if (flags.build) {
    const host = ts.createSolutionBuilderHost(system, createProgram, report, undefined, summarize);
    return ts.createSolutionBuilder(host, [file], {}).build();
  }
  const { diagnostics, status } = compileProject(ts, config, system, createProgram);
  diagnostics.forEach(report);
  summarize(diagnostics.length);
  return status;
}

/** The project, and then those that it references if they are to be built too. */
function readProjects(ts: typeof TS, system: TS.System, file: string, deep: boolean): TS.ParsedCommandLine[] {
  const files = new Set([file]);
  const projects = [];
  for (const next of files) {
    const config = parseTsconfig(ts, next, system);
    projects.push(config);
    const references = deep ? (config.projectReferences ?? []).map(ts.resolveProjectReferencePath) : [];
    for (const reference of references.filter(system.fileExists)) files.add(path.resolve(reference));
  }
  return projects;
}
