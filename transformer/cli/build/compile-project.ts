import type * as TS from 'typescript';
import { loadTransformers } from './plugins.js';

/** Checks and emits one project, with the diagnostics and the exit code that `tsc -p` gives. */
export function compileProject(
  ts: typeof TS,
  config: TS.ParsedCommandLine,
  system: TS.System,
  createProgram: TS.CreateProgram<TS.EmitAndSemanticDiagnosticsBuilderProgram>,
): { diagnostics: readonly TS.Diagnostic[]; status: TS.ExitStatus } {
  const { options, fileNames: rootNames, projectReferences } = config;
  const host = ts.createIncrementalCompilerHost(options, system);
  // As tsc does from 5.3 on: it saves parsing the comments of every library.
  host.jsDocParsingMode = ts.JSDocParsingMode?.ParseForTypeErrors;
  const configFileParsingDiagnostics = ts.getConfigFileParsingDiagnostics(config);
  const settings = { rootNames, options, projectReferences, host, configFileParsingDiagnostics };
  const builder =
    (options.incremental || options.composite) && ts.createIncrementalProgram({ ...settings, createProgram });
  const program = builder || ts.createProgram(settings);

  // Each stage is reached only if those before it found nothing.
  const stages = [
    () => program.getSyntacticDiagnostics(),
    () => [...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()],
    () => program.getSemanticDiagnostics(),
    () => (options.noEmit && (options.declaration || options.composite) ? program.getDeclarationDiagnostics() : []),
  ];
  let found: readonly TS.Diagnostic[] = [];
  for (const stage of stages) if (found.length === 0) found = stage();

  const transformers = builder ? undefined : loadTransformers(ts, program as TS.Program);
  const emitted = program.emit(undefined, undefined, undefined, undefined, transformers);
  const diagnostics = ts.sortAndDeduplicateDiagnostics([
    ...configFileParsingDiagnostics,
    ...found,
    ...emitted.diagnostics,
  ]);
  const failure = emitted.emitSkipped
    ? ts.ExitStatus.DiagnosticsPresent_OutputsSkipped
    : ts.ExitStatus.DiagnosticsPresent_OutputsGenerated;
  return { diagnostics, status: diagnostics.length > 0 ? failure : ts.ExitStatus.Success };
}
