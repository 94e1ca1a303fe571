import path from 'node:path';
import type * as TS from 'typescript';
import { detectNewline, splice } from '../edit/text-file.js';
import { relativePath } from '../paths.js';
import { readTsconfig, TEST_TSCONFIG } from '../tsconfig.js';
import type { Invocation } from './scripts.js';
import type { Setup } from './setup.js';
import { quote, readOption, splitCommands } from './shell.js';
import { chooseOutDir, createTestTsconfig, extendTestTsconfig, findBase, separateOutput } from './test-tsconfig.js';

/** How a runner is told which files to run. */
export interface RunnerInput {
  readonly invocations: () => Invocation[];
  /** Its configuration file, if that names the files. */
  readonly config?: { readonly specs: string; rewrite(change: (text: string) => string): void };
  readonly types: string[];
}

interface Compilation extends Invocation {
  readonly tsconfig: string;
  readonly options: TS.CompilerOptions;
}

const NOTE = 'compiles the tests with the transformer';

/**
 * For a project whose tests run after tsc: compiles them with the transformer, into a folder of their own.
 * @returns False if the tests have to be transformed as they load.
 */
export function compileTests(setup: Setup, runner: RunnerInput): boolean {
  const { scripts } = setup;
  if (scripts.find(/^unprivate$/).some(({ words }) => words[1]?.text === 'build')) return true;
  const compilations = findCompilations(setup);
  const inputs = [
    runner.config?.specs ?? '',
    ...runner.invocations().flatMap(({ words }) => words.map(({ text }) => text)),
  ].join(' ');
  if (compilations.length === 0 || /\b(tsx|ts-node)\b|\.[cm]?ts\b/.test(inputs)) return false;

  const used = compilations.filter(({ options }) => options.outDir && matchFolder(options.outDir).test(inputs));
  const compilation = used.find(({ tsconfig }) => /test|spec/.test(tsconfig)) ?? used[0];
  if (compilation && switchCompiler(setup, runner, compilation)) return true;
  const { ES2022, ES5 } = setup.ts.ScriptTarget;
  const { tsconfig, options } = compilation ?? compilations[0]!;
  if ((options.target ?? (Number.parseInt(setup.ts.version) < 6 ? ES5 : ES2022)) < ES2022) {
    setup.todos.add(
      `The tests load what ${tsconfig} compiles, and its target turns #members into WeakMaps, which cannot be reached.\n` +
        'Raise "target" to "es2022", or let the tests import the TypeScript source.',
    );
  }
  return false;
}

function findCompilations({ ts, scripts, changes }: Setup): Compilation[] {
  return scripts.find(/^(tsc|tspc|ttsc)$/).flatMap((invocation) => {
    const { words } = invocation;
    const given = readOption(words, '-p', '--project', '-b', '--build');
    const named = given === undefined || given.startsWith('-') ? '.' : given;
    const tsconfig = relativePath(named.endsWith('.json') ? named : path.join(named, 'tsconfig.json'));
    if (!changes.exists(tsconfig) || words.some(({ text }) => text === '--noEmit')) return [];
    const { options } = readTsconfig(ts, path.resolve(tsconfig));
    return options.noEmit || options.emitDeclarationOnly ? [] : { ...invocation, tsconfig, options };
  });
}

/** The command that compiles the tests in place of this one. Undefined if it has flags that would be lost. */
function printCommand({ words }: Compilation, tsconfig: string): string | undefined {
  const flags = words.map(({ text }) => text).filter((text) => text.startsWith('-'));
  const project = quote(tsconfig);
  if (project === undefined || flags.some((flag) => !/^(-p|--project|-b|--build)$/.test(flag))) return undefined;
  const isDeep = flags.some((flag) => /^--?b/.test(flag));
  const compiler = words[0]!.text;
  // A compiler that takes plugins stays, since the project may have some that only it can run.
  if (/(tspc|ttsc)$/.test(compiler)) return `${compiler} ${isDeep ? '-b' : '-p'} ${project}`;
  return `unprivate build${isDeep ? ' -b' : ''}${tsconfig === TEST_TSCONFIG ? '' : ` -p ${project}`}`;
}

function switchCompiler(setup: Setup, runner: RunnerInput, compilation: Compilation): boolean {
  const { ts, scripts, changes } = setup;
  const { tsconfig, options, script } = compilation;
  const isForTests = /test|spec/.test(tsconfig);
  const command = printCommand(compilation, isForTests ? tsconfig : TEST_TSCONFIG);
  if (!command) return false;

  const base = findBase(setup);
  const production = isForTests ? base && readTsconfig(ts, path.resolve(base)).options.outDir : options.outDir;
  const isShared = production === options.outDir;
  if (isShared && (!canMove(setup, options.outDir!) || (!isForTests && changes.exists(TEST_TSCONFIG)))) return false;

  if (isForTests) extendTestTsconfig(setup, tsconfig, runner.types);
  else createTestTsconfig(setup, tsconfig, runner.types, true);
  const isTestScript = /test/.test(script);
  if (isTestScript || isForTests) scripts.rewrite([compilation], NOTE, () => command);
  else scripts.set('pretest', [scripts.get('pretest'), command].filter(Boolean).join(' && '), NOTE);
  if (isShared) moveOutput(setup, runner, compilation, isForTests);
  return true;
}

/** Not if the package resolves imports to the output, or another step of the build puts files there. */
function canMove({ scripts, manifest }: Setup, outDir: string): boolean {
  const steps = scripts.reachedFrom('test').flatMap((name) => [name, `post${name}`]);
  const commands = steps
    .flatMap((name) => splitCommands(scripts.get(name) ?? ''))
    .map((words) => words.map(({ text }) => text).join(' '));
  const writes = commands.filter((command) => /\b(cp|cpx|cpy|ncp|copyfiles|mv|tsc-alias|rsync)\b/.test(command));
  return writes.length === 0 && !matchFolder(outDir).test(manifest.find(['imports'])?.getText() ?? '');
}

function moveOutput(
  setup: Setup,
  runner: RunnerInput,
  { tsconfig, options, script }: Compilation,
  isForTests: boolean,
): void {
  const { scripts, changes } = setup;
  const outDir = chooseOutDir(options.outDir);
  const move = (text: string): string => text.replace(new RegExp(matchFolder(options.outDir!), 'g'), () => outDir);
  const note = `runs them from ${outDir}`;
  scripts.rewrite(runner.invocations(), note, move);
  const cleanUps = scripts.find(/^(rm|rimraf|del|del-cli)$/).filter((step) => /test/.test(step.script));
  if (/test/.test(script)) scripts.rewrite(cleanUps, note, move);
  runner.config?.rewrite(move);
  setup.notes.add(
    `The tests now run from ${outDir}. Coverage or lint settings that name ${relativePath(options.outDir!)} may need it too.`,
  );
  if (isForTests) {
    changes.edit(tsconfig, `writes to ${outDir}, away from the production build`, (config) => {
      for (const [option, value] of Object.entries(separateOutput(options))) {
        if (value) config.set(['compilerOptions', option], relativePath(String(value), path.dirname(tsconfig)));
      }
    });
  }
  if (!changes.exists('.gitignore') || outDir.startsWith('..')) return;
  const ignored = changes.read('.gitignore');
  const line = `${ignored === '' || ignored.endsWith(detectNewline(ignored)) ? '' : '\n'}/${outDir.split('/')[0]}\n`;
  changes.write('.gitignore', splice(ignored, ignored.length, ignored.length, line), 'ignores the compiled tests');
}

/** Matches a folder where it starts a path. */
function matchFolder(folder: string): RegExp {
  const escaped = relativePath(folder).replace(/[^\w/]/g, '\\$&');
  return new RegExp(`(?<=(?:^|[\\s"'=\`[])(?:\\./)?)${escaped}(?=[/\\s"'\`]|$)`);
}
