import fs from 'node:fs';
import path from 'node:path';
import type * as TS from 'typescript';
import { findTsconfig as findNearest } from '../integrations/shared/project/tsconfig.js';
import { TEST_TSCONFIG } from '../plugin-entry.js';
import { CliError } from './command.js';
import { relativePath } from './paths.js';

/** Where `unprivate types` writes, from the folder of the tsconfig. */
export const DECLARATIONS = '.unprivate/members.d.ts';

/** "No inputs were found" and "The 'files' list is empty". */
const EMPTY_PROJECT = [18003, 18002];

/** The tsconfig that `--project` names. Without it, that of the tests in this folder or the nearest one above. */
export function findTsconfig(project: string | boolean | undefined): string {
  if (typeof project === 'string') {
    const stats = fs.statSync(project, { throwIfNoEntry: false });
    const file = stats?.isDirectory() ? findInside(path.resolve(project)) : stats && path.resolve(project);
    if (file) return file;
    throw new CliError(`There is no tsconfig at "${project}".`, 'Give --project a tsconfig or the folder of one.');
  }
  const nearest = findNearest(process.cwd());
  if (nearest) return nearest;
  throw new CliError(
    `There is no ${TEST_TSCONFIG} or tsconfig.json in ${process.cwd()} or above.`,
    'Run "unprivate init", or name a tsconfig with --project.',
  );
}

function findInside(folder: string): string | undefined {
  const nearest = findNearest(folder);
  return nearest && path.dirname(nearest) === folder ? nearest : undefined;
}

/** Reads a tsconfig with all that it extends. Its faults are left in the result, for a program to report. */
export function parseTsconfig(ts: typeof TS, file: string, system = ts.sys): TS.ParsedCommandLine {
  const onUnRecoverableConfigFileDiagnostic = (diagnostic: TS.Diagnostic): never => {
    throw new CliError(formatDiagnostics(ts, [diagnostic]));
  };
  // With backslashes in the path, TypeScript fails an assertion of its own when it reports a syntax error.
  const name = file.replaceAll(path.sep, '/');
  return ts.getParsedCommandLineOfConfigFile(name, undefined, { ...system, onUnRecoverableConfigFileDiagnostic })!;
}

/** Reads a tsconfig, and throws if it is faulty. */
export function readTsconfig(ts: typeof TS, file: string): TS.ParsedCommandLine {
  const config = parseTsconfig(ts, file);
  checkTsconfig(ts, file, ts.getConfigFileParsingDiagnostics(config));
  return config;
}

export function checkTsconfig(ts: typeof TS, file: string, diagnostics: readonly TS.Diagnostic[]): void {
  const faults = diagnostics.filter(({ code }) => !EMPTY_PROJECT.includes(code));
  if (faults.length > 0) throw new CliError(`Cannot use ${relativePath(file)}.`, formatDiagnostics(ts, faults));
}

/** Diagnostics as tsc prints them, each with its file and line. */
export function formatDiagnostics(ts: typeof TS, diagnostics: readonly TS.Diagnostic[], pretty = false): string {
  const host = {
    getCanonicalFileName: (file: string) => file,
    getCurrentDirectory: process.cwd,
    getNewLine: () => '\n',
  };
  return (pretty ? ts.formatDiagnosticsWithColorAndContext : ts.formatDiagnostics)(diagnostics, host).trimEnd();
}
