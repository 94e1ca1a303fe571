import type * as TS from 'typescript';
import { addPlugins } from './load-plugins.js';
import { isPatched } from './ts-patch.js';

export type CreateBuilder = TS.CreateProgram<TS.EmitAndSemanticDiagnosticsBuilderProgram>;

/** Checks and emits one project, with the diagnostics and the exit code that `tsc -p` gives. */
export function compileProject(
  ts: typeof TS,
  config: TS.ParsedCommandLine,
  host: TS.CompilerHost,
  createProgram: CreateBuilder,
): { diagnostics: readonly TS.Diagnostic[]; status: TS.ExitStatus } {
  const { options, fileNames: rootNames, projectReferences } = config;
  const configFileParsingDiagnostics = ts.getConfigFileParsingDiagnostics(config);
  const settings = { rootNames, options, projectReferences, host, configFileParsingDiagnostics };
  const builder =
    (options.incremental || options.composite) && ts.createIncrementalProgram({ ...settings, createProgram });
  const program = builder || ts.createProgram(settings);
  // As under tspc, plugins see the errors of the type check, and may remove some, unless the build is incremental.
  const found = builder || isPatched(ts) ? [] : addPlugins(ts, program as TS.Program);

  // Each stage is reached only if those before it found nothing.
  const stages = [
    () => program.getSyntacticDiagnostics(),
    () => [...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics()],
    () => program.getSemanticDiagnostics(),
    () => (options.noEmit && (options.declaration || options.composite) ? program.getDeclarationDiagnostics() : []),
  ];
  let errors: readonly TS.Diagnostic[] = [];
  for (const stage of stages) if (errors.length === 0) errors = stage();
  for (const diagnostic of [...configFileParsingDiagnostics, ...errors]) found.push(diagnostic);

  const emitted = program.emit();
  const diagnostics = ts.sortAndDeduplicateDiagnostics([...found, ...emitted.diagnostics]);
  const failure = emitted.emitSkipped
    ? ts.ExitStatus.DiagnosticsPresent_OutputsSkipped
    : ts.ExitStatus.DiagnosticsPresent_OutputsGenerated;
  return { diagnostics, status: diagnostics.length > 0 ? failure : ts.ExitStatus.Success };
}
