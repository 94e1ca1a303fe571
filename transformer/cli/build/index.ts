import fs from 'node:fs';
import path from 'node:path';
import type * as TS from 'typescript';
import { loadCompiler } from '../../integrations/shared/find-compiler.js';
import { isFile } from '../../integrations/shared/paths.js';
import { decodeSource } from '../../integrations/shared/read-source.js';
import {
  addImpliedEntry,
  hasOurEntry,
  hasImpliedEntry,
  isOurs,
  TEST_TSCONFIG,
  TRANSFORMER,
} from '../../plugin-entry.js';
import { CliError, type Flags } from '../command.js';
import { relativePath } from '../paths.js';
import { findTsconfig, formatDiagnostics, parseTsconfig } from '../tsconfig.js';
import { discardStaleBuildInfo } from './build-info.js';
import { listTransformers } from './load-plugins.js';
import { isPretty, runCompiler } from './run-compiler.js';
import { findTsPatch } from './ts-patch.js';

/** Compiles with the project's `tspc` where it can, and otherwise through the compiler's API. */
export function build(flags: Flags): number | undefined | Promise<number> {
  // TypeScript crashes on a broken tsconfig whose path has backslashes.
  const file = findTsconfig(flags.project).split(path.sep).join('/');
  const ts = loadCompiler(path.dirname(file));
  const projects = readProjects(ts, file, Boolean(flags.build));
  if (!projects.some(({ options }) => hasOurEntry(options))) refuseProject(ts, file, projects[0]!);

  const tsPatch = findTsPatch(path.dirname(file));
  const notes = projects.map((project) => discardStaleBuildInfo(ts, project, Boolean(flags.build)));
  const finish = <Status>(status: Status): Status => {
    // What a watcher has built may be newer than our notes.
    if (!flags.watch) for (const note of notes) note();
    return status;
  };
  // tspc has no flag for a plugin that the tsconfig does not list, but its compiler API takes one.
  if (tsPatch && !projects.some(({ options }) => hasImpliedEntry(options))) {
    const args = [flags.build ? '--build' : '--project', file, ...(flags.watch ? ['--watch'] : [])];
    return tsPatch.run(args).then(finish);
  }
  const hasOtherPlugins = projects.some(({ options }) => !listTransformers(options).every(isOurs));
  const compiler = tsPatch && hasOtherPlugins ? tsPatch.loadCompiler() : ts;
  return finish(runCompiler(compiler, createSystem(compiler), readProject(compiler, file), flags));
}

/** The project, and then those that it references if they are to be built too. */
function readProjects(ts: typeof TS, file: string, deep: boolean): TS.ParsedCommandLine[] {
  const files = new Set([path.resolve(file)]);
  const projects = [];
  for (const next of files) {
    const config = readProject(ts, next);
    projects.push(config);
    const references = deep ? (config.projectReferences ?? []).map(ts.resolveProjectReferencePath) : [];
    for (const reference of references.filter(isFile)) files.add(path.resolve(reference));
  }
  return projects;
}

function readProject(ts: typeof TS, file: string): TS.ParsedCommandLine {
  const config = parseTsconfig(ts, file, createSystem(ts));
  addImpliedEntry(config.options);
  return config;
}

function createSystem(ts: typeof TS): TS.System {
  // The compiler that we carry serves its lib files from an archive.
  const readFile = (file: string): string | undefined =>
    isFile(file) ? decodeSource(fs.readFileSync(file)) : ts.sys.readFile(file);
  return { ...ts.sys, readFile };
}

function refuseProject(ts: typeof TS, file: string, config: TS.ParsedCommandLine): never {
  for (const fault of ts.getConfigFileParsingDiagnostics(config)) {
    console.log(formatDiagnostics(ts, [fault], isPretty(config)));
  }
  throw new CliError(
    `${relativePath(file)} does not turn the transformer on.`,
    `Run "unprivate init" to write a ${TEST_TSCONFIG}. If this is the tests' tsconfig, add to its compilerOptions:\n` +
      `"plugins": [{ "transform": "${TRANSFORMER}" }]`,
  );
}
