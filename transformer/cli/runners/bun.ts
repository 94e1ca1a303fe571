import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { readSource } from '../../integrations/shared/read-source.js';
import { CliError } from '../command.js';
import { findAll } from '../edit/find-config.js';
import { detectNewline, splice } from '../edit/text-file.js';
import { relativePath } from '../paths.js';
import { findOptions, hasFlag, readOption } from '../project/shell.js';
import type { Editor, Runner, TestRun } from './runner.js';

const ENTRY = 'unprivate/bun';

interface Bunfig {
  preload?: string | string[];
  test?: { preload?: string | string[]; coverage?: boolean; coverageThreshold?: unknown };
}

export const bun: Runner = {
  name: 'bun',
  title: 'bun test',
  testModule: 'bun:test',
  configFiles: [],
  programs: ['bun'],
  command: 'bun test',
  usesRegister: true,
  configOptions: [
    '--preload',
    '--require',
    '-r',
    '--config',
    '-c',
    '--conditions',
    '--env-file',
    '--tsconfig-override',
  ],
  configFlags: /^test$/,
  instructions: `In bunfig.toml:\n[test]\npreload = ["${ENTRY}"]`,

  expand: (run) => (hasFlag(run.args.slice(0, 1), 'test') ? [run] : []),
  findConfig: ({ pkg, args, cwd }) => pkg.findFile([readOption(args, '--config', '-c') ?? 'bunfig.toml'], cwd),

  configure(run, editor) {
    const { changes } = run.pkg;
    const file = bun.findConfig(run) ?? path.join(run.cwd, 'bunfig.toml');
    const text = changes.read(file);
    const { preload, test } = parseToml(file, text);
    const given = findOptions(run.args, '--preload', '--require', '-r').map(({ value }) => value);
    if ([preload, test?.preload, given].flat().includes(ENTRY)) return;
    if (test?.coverage || hasFlag(run.args, '--coverage')) warnOfCoverage(run, editor, test?.coverageThreshold);
    // A list under [test] would replace the one at the top level.
    const edited = preload === undefined || test?.preload !== undefined ? addPreload(file, text) : undefined;
    if (edited) changes.write(file, edited, `preloads ${ENTRY} for tests`);
    else editor.addArguments(run, `--preload ${ENTRY}`, run.args[1] ?? 'end');
  },

  probeArguments: (files) => files.map((file) => `./${file}`),
};

/** Bun takes no source map from a plugin, so it counts the functions that we add to a class. */
function warnOfCoverage(run: TestRun, editor: Editor, threshold: unknown): void {
  const { ts, files } = run.pkg;
  const hasClass = (file: string): boolean =>
    findAll(ts, ts.createSourceFile(file, readSource(file), ts.ScriptTarget.Latest), ts.isClassLike).length > 0;
  const text =
    "Bun's coverage counts the code that unprivate adds, in files with a class and in modules that a test reaches into.\n" +
    'Limit that with the option "include" (docs/configuration.md), or lower "coverageThreshold" in bunfig.toml.';
  if (threshold !== undefined && files.sources.some(hasClass)) editor.leaveToUser(run, text);
  else editor.note(text);
}

function parseToml(file: string, text: string): Bunfig {
  try {
    return JSON.parse(JSON.stringify((require('smol-toml') as { parse(text: string): object }).parse(text))) as Bunfig;
  } catch (error) {
    throw new CliError(`Cannot read ${relativePath(file)}.`, (error as Error).message);
  }
}

/** The parser gives no positions. So each likely edit of the text is tried, and the one that parses as intended is kept. */
function addPreload(file: string, text: string): string | undefined {
  const before = parseToml(file, text);
  const wanted = { ...before, test: { ...before.test, preload: [ENTRY, ...[before.test?.preload ?? []].flat()] } };
  const line = `preload = ["${ENTRY}"]`;
  const replace = (pattern: RegExp, edit: (...groups: string[]) => string): string[] =>
    [...text.matchAll(pattern)].map((match) =>
      splice(text, match.index, match.index + match[0].length, edit(...match)),
    );
  const gap = text === '' ? '' : text.endsWith(detectNewline(text)) ? '\n' : '\n\n';
  return [
    ...replace(/preload\s*=\s*\[(?=\s*(\S))/g, (start, next) => `${start}"${ENTRY}"${next === ']' ? '' : ', '}`),
    ...replace(/(preload\s*=\s*)("[^"]*"|'[^']*')/g, (_, start, only) => `${start}["${ENTRY}", ${only}]`),
    ...replace(/^\s*\[test\][^\r\n]*/gm, (header) => `${header}\n${line}`),
    splice(text, text.length, text.length, `${gap}[test]\n${line}\n`),
  ].find((edited) => {
    try {
      return isDeepStrictEqual(parseToml(file, edited), wanted);
    } catch {
      return false;
    }
  });
}
