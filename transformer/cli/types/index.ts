import fs from 'node:fs';
import path from 'node:path';
import type * as TS from 'typescript';
import { loadCompiler } from '../../integrations/shared/find-compiler.js';
import { readSource } from '../../integrations/shared/read-source.js';
import { CliError, count, EXIT, indent, type Flags } from '../command.js';
import { relativePath } from '../paths.js';
import { checkTsconfig, DECLARATIONS, formatDiagnostics } from '../tsconfig.js';
import { chooseTsconfigs, findConfig } from './choose-tsconfigs.js';
import { createSystem } from './create-system.js';
import { listSources } from './find-classes.js';
import { includeInTsconfigs } from './include-in-tsconfigs.js';
import { printDeclarations } from './print-declarations.js';

/** Writes the declarations once, or with `--watch` after every change. */
export function types(flags: Flags): number | undefined {
  const tsconfig = findConfig(flags.project);
  const ts = loadCompiler(path.dirname(tsconfig));
  for (const config of chooseTsconfigs(ts, tsconfig)) describeProject(ts, config, Boolean(flags.watch));
  if (!flags.watch) return EXIT.ok;
  console.log('Watching for changes.');
  return undefined;
}

function describeProject(ts: typeof TS, tsconfig: string, watch: boolean): void {
  const file = path.join(path.dirname(tsconfig), DECLARATIONS);
  const system: TS.System = {
    ...createSystem(ts, tsconfig, file),
    ...(watch ? {} : { watchFile: undefined, watchDirectory: undefined }),
  };
  // A watch program is the one public way to read the source of referenced projects, where their `#members` are.
  const ignore = (): void => {};
  const options = { noEmit: true, allowJs: true };
  const host = ts.createWatchCompilerHost(
    tsconfig.split(path.sep).join('/'),
    options,
    system,
    ts.createAbstractBuilder,
    ignore,
    ignore,
  );
  host.useSourceOfProjectReferenceRedirect = () => true;
  let isFirst = true;
  host.afterProgramCreate = (builder) => {
    try {
      const program = builder.getProgram();
      write(ts, program, tsconfig, file, isFirst);
      if (isFirst) includeInTsconfigs(ts, program, tsconfig, file);
      isFirst = false;
    } catch (error) {
      if (!watch || !(error instanceof CliError)) throw error;
      console.error(`unprivate: ${error.message}`);
    }
  };
  const watcher = ts.createWatchProgram(host);
  if (!watch) watcher.close();
}

function write(ts: typeof TS, program: TS.Program, tsconfig: string, file: string, isFirst: boolean): void {
  checkTsconfig(ts, tsconfig, program.getConfigFileParsingDiagnostics());
  const sources = listSources(program);
  if (sources.length === 0) {
    throw new CliError(
      `${relativePath(tsconfig)} includes no source file.`,
      'Name the tsconfig of the tests with --project.',
    );
  }
  // Type errors do not matter: tests that need these declarations have some until they are written.
  const faults = sources.flatMap((source) => program.getSyntacticDiagnostics(source));
  if (faults.length > 0) throw new CliError(`${relativePath(file)} was not written.`, formatDiagnostics(ts, faults));

  const { text, described, unreachable } = printDeclarations(ts, program, file, path.dirname(tsconfig));
  const isFresh = fs.existsSync(file) && readSource(file).replaceAll('\r\n', '\n') === text;
  if (isFresh && !isFirst) return;
  if (!isFresh) {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(`${file}.${process.pid}`, text);
    fs.renameSync(`${file}.${process.pid}`, file);
  }
  const summary = isFresh ? `${relativePath(file)} is up to date` : `Wrote ${relativePath(file)}`;
  console.log(`${summary}: ${count(described, 'class', 'classes')}.`);
  if (isFirst && unreachable.length > 0) {
    console.log(
      `These classes are not exported, so their own #members stay unknown:\n${indent(unreachable.join('\n'))}`,
    );
  }
}
