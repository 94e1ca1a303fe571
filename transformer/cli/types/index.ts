import fs from 'node:fs';
import path from 'node:path';
import type * as TS from 'typescript';
import { replaceFiles } from '../../../replace-files.js';
import { loadCompiler } from '../../integrations/shared/find-compiler.js';
import { Project } from '../../integrations/shared/project/project.js';
import { readSource } from '../../integrations/shared/read-source.js';
import { findCoveredModule, rescanTests } from '../../named-modules/index.js';
import { CliError, count, EXIT, indent, type Flags } from '../command.js';
import { relativePath } from '../paths.js';
import { checkTsconfig, DECLARATIONS, formatDiagnostics } from '../tsconfig.js';
import { chooseTsconfigs, findConfig } from './choose-tsconfigs.js';
import { createSystem } from './create-system.js';
import { listSources } from './list-sources.js';
import { includeInTsconfigs } from './include-in-tsconfigs.js';
import { printDeclarations, type Declarations } from './print-declarations.js';

/** Writes the declarations once, or with `--watch` after every change. With `--check` it only compares. */
export function types(flags: Flags): number | undefined {
  if (flags.check && flags.watch) throw new CliError('--check and --watch cannot be used together.');
  const tsconfig = findConfig(flags.project);
  const ts = loadCompiler(path.dirname(tsconfig));
  let isStale = false;
  for (const config of chooseTsconfigs(ts, tsconfig)) {
    const file = path.join(path.dirname(config), DECLARATIONS);
    let isFirst = true;
    loadProgram(ts, config, file, Boolean(flags.watch), (program) => {
      const declarations = describeProgram(ts, program, config, file);
      if (flags.check) {
        if (!check(declarations, file, flags.project)) isStale = true;
        return;
      }
      write(declarations, file, isFirst);
      if (isFirst) includeInTsconfigs(ts, program, config, file);
      isFirst = false;
    });
  }
  if (!flags.watch) return isStale ? EXIT.attention : EXIT.ok;
  console.log('Watching for changes.');
  return undefined;
}

/** Calls `use` with the program of a tsconfig, and while watching with each later one. */
function loadProgram(
  ts: typeof TS,
  tsconfig: string,
  output: string,
  watch: boolean,
  use: (program: TS.Program) => void,
): void {
  const system: TS.System = {
    ...createSystem(ts, tsconfig, output),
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
  host.afterProgramCreate = (builder) => {
    try {
      use(builder.getProgram());
    } catch (error) {
      if (!watch || !(error instanceof CliError)) throw error;
      console.error(`unprivate: ${error.message}`);
    }
  };
  const watcher = ts.createWatchProgram(host);
  if (!watch) watcher.close();
}

function describeProgram(ts: typeof TS, program: TS.Program, tsconfig: string, file: string): Declarations {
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

  const root = path.dirname(tsconfig);
  const project = new Project(root, fs.existsSync(tsconfig) ? { tsconfig } : {});
  rescanTests(project);
  const modules = sources.filter(({ fileName }) => findCoveredModule(project, path.resolve(fileName)));
  return printDeclarations(ts, program, { file, root, modules });
}

/** Git may have changed the line ends. */
function holds(file: string, text: string): boolean {
  return fs.existsSync(file) && readSource(file).replaceAll('\r\n', '\n') === text;
}

/** The map is not compared: it changes with every line that is added above a member, and no type depends on it. */
function check({ text, described }: Declarations, file: string, project: Flags['project']): boolean {
  if (holds(file, text)) {
    console.log(`${relativePath(file)} is up to date: ${count(described, 'class', 'classes')}.`);
    return true;
  }
  const command = `npx unprivate types${typeof project === 'string' ? ` --project ${project}` : ''}`;
  console.log(`${relativePath(file)} is ${fs.existsSync(file) ? 'stale' : 'missing'}. Run: ${command}`);
  return false;
}

function write({ text, map, described, unreachable }: Declarations, file: string, isFirst: boolean): void {
  const isFresh = holds(file, text);
  const files = [[file, text] as const, [`${file}.map`, map] as const];
  fs.mkdirSync(path.dirname(file), { recursive: true });
  replaceFiles(files.filter(([name, content]) => !holds(name, content)));
  if (isFresh && !isFirst) return;
  const summary = isFresh ? `${relativePath(file)} is up to date` : `Wrote ${relativePath(file)}`;
  console.log(`${summary}: ${count(described, 'class', 'classes')}.`);
  if (isFirst && unreachable.length > 0) {
    console.log(
      `These classes are not exported, so their own #members stay unknown:\n${indent(unreachable.join('\n'))}`,
    );
  }
}
