/** Does what `tsc -p`, `tsc --build` and their watch modes do, through the compiler's API. */
import type * as TS from 'typescript';
import { addImpliedEntry } from '../../plugin-entry.js';
import { count, type Flags } from '../command.js';
import { formatDiagnostics } from '../tsconfig.js';
import { compileProject, type CreateBuilder } from './compile-project.js';
import { addPlugins, needsAllJsDoc } from './load-plugins.js';
import { isPatched } from './ts-patch.js';

/** Returns the exit code, or undefined if it goes on watching. */
export function runCompiler(
  ts: typeof TS,
  system: TS.System,
  config: TS.ParsedCommandLine,
  flags: Flags,
): number | undefined {
  const file = String(config.options.configFilePath);
  const pretty = isPretty(config);
  const report = (diagnostic: TS.Diagnostic): void => console.log(formatDiagnostics(ts, [diagnostic], pretty));
  const summarize = (errors: number): void => {
    if (pretty && errors > 0) console.log(`\nFound ${count(errors, 'error')}.`);
  };
  const createProgram = createBuilderFactory(ts);

  if (flags.watch && flags.build) {
    const host = ts.createSolutionBuilderWithWatchHost(system, createProgram, report);
    ts.createSolutionBuilderWithWatch(host, [file], { watch: true }).build();
    return undefined;
  }
  if (flags.watch) {
    ts.createWatchProgram(ts.createWatchCompilerHost(file, { watch: true }, system, createProgram, report));
    return undefined;
  }
  if (flags.build) {
    const host = ts.createSolutionBuilderHost(system, createProgram, report, undefined, summarize);
    return ts.createSolutionBuilder(host, [file], {}).build();
  }
  const host = ts.createIncrementalCompilerHost(config.options, system);
  chooseJsDocParsing(ts, host, config.options);
  const { diagnostics, status } = compileProject(ts, config, host, createProgram);
  diagnostics.forEach(report);
  summarize(diagnostics.length);
  return status;
}

export function isPretty({ options }: TS.ParsedCommandLine): boolean {
  return (options.pretty as boolean | undefined) ?? (process.stdout.isTTY && !process.env.NO_COLOR);
}

/** A watcher and `--build` read tsconfigs by themselves, so each program's options are completed here. */
function createBuilderFactory(ts: typeof TS): CreateBuilder {
  return (rootNames, options, host, ...rest) => {
    addImpliedEntry(options!);
    chooseJsDocParsing(ts, host!, options!);
    const builder = ts.createEmitAndSemanticDiagnosticsBuilderProgram(rootNames, options, host, ...rest);
    if (!isPatched(ts)) addPlugins(ts, builder.getProgram());
    return builder;
  };
}

function chooseJsDocParsing(ts: typeof TS, host: TS.CompilerHost, options: TS.CompilerOptions): void {
  host.jsDocParsingMode = ts.JSDocParsingMode?.[needsAllJsDoc(options) ? 'ParseAll' : 'ParseForTypeErrors'];
}
