import path from 'node:path';
import { CannotEdit, tryEdit } from '../edit/config-file.js';
import { addImport, importsModule, wrapExport } from '../edit/edit-module.js';
import { Code } from '../edit/print-value.js';
import { relativePath } from '../paths.js';
import { PROBE_NAME } from '../project/files.js';
import { findInstalled } from '../project/package.js';
import { hasFlag, readOption } from '../project/shell.js';
import { findInherited, holdsOwnFile } from '../project/workspace.js';
import { parseTsconfig } from '../tsconfig.js';
import type { Editor, Runner, TestRun } from './runner.js';
import { listNewTests } from './sample-test.js';

const ENTRY = 'unprivate/vitest';
export const VITE_CACHES = ['node_modules/.vite', 'node_modules/.vite-temp'];
const EMPTY_CONFIG = "import { defineConfig } from 'vitest/config';\n\nexport default defineConfig({});\n";

const named = (name: string): string[] =>
  ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'].map((extension) => `${name}.config.${extension}`);

export const vitest: Runner = {
  name: 'vitest',
  title: 'Vitest',
  package: 'vitest',
  testModule: 'vitest',
  configFiles: named('vitest'),
  programs: ['vitest'],
  command: 'vitest run',
  usesRegister: false,
  configOptions: '--config -c --root -r --dir --project --workspace --environment --mode --pool'.split(' '),
  configFlags: /^--(browser|globals|dom|configLoader=)/,
  takesOptionsLast: true,
  artifacts: VITE_CACHES,
  instructions: `In the Vitest configuration:\nimport unprivate from '${ENTRY}';\nplugins: [unprivate()],`,

  expand: (run) => (hasFlag(run.args.slice(0, 1), 'bench', 'init', 'list') ? [] : [run]),

  findConfig(run) {
    const { pkg, args } = run;
    const given = readOption(args, '--config', '-c');
    if (given !== undefined) return path.resolve(rootOf(run), given);
    const names = [...named('vitest'), ...named('vite')];
    // Vitest 5 no longer looks in the folders above.
    return majorOf(run) >= 5 ? pkg.findFile(names, rootOf(run)) : findInherited(pkg, names, rootOf(run));
  },

  configure(run, editor) {
    addPlugin(run, editor, vitest.findConfig(run) ?? nameNewConfig(run, editor));
  },

  async listSamples(run, ask) {
    // With no test to go by, any of the usual places may be the one that the configuration includes.
    if (run.pkg.files.tests.length === 0) return listNewTests(run.pkg);
    if (majorOf(run) < 3) return [];
    const output = await ask('list', '--filesOnly', '--json');
    const list = /^\[\r?\n[^]*^\]/m.exec(output)?.[0] ?? '[]';
    const tests = JSON.parse(list) as { file: string; projectName?: string }[];
    const runnable = tests.filter(({ file }) => /(?<!-d)\.[cm]?[jt]sx?$/.test(file));
    return [...new Map(runnable.toReversed().map(({ file, projectName }) => [projectName, file])).values()];
  },

  probeArguments: (_files, run) => [
    'run',
    PROBE_NAME,
    ...[
      '--reporter=dot',
      '--silent=false',
      '--coverage.enabled=false',
      '--typecheck.enabled=false',
      '--no-cache',
    ].filter((flag) => majorOf(run) >= 2 || !flag.startsWith('--typecheck')),
  ],
};

/** A new file must not become part of the build. tsc passes over JavaScript without `allowJs`, and always over dot files. */
function nameNewConfig(run: TestRun, editor: Editor): string {
  const { ts, files } = run.pkg;
  const takesJavaScript = files.compilations.some(({ script, options, tsconfig }) => {
    if (!script || !options.allowJs) return false;
    const folders = Object.keys(parseTsconfig(ts, tsconfig).wildcardDirectories ?? {});
    return folders.some((folder) => holdsOwnFile(folder, rootOf(run)));
  });
  const name = `${takesJavaScript ? '.' : ''}vitest.config.mjs`;
  if (takesJavaScript) editor.addArguments(run, `--config ${name}`, 'end');
  return path.join(rootOf(run), name);
}

function rootOf({ args, cwd }: TestRun): string {
  return path.resolve(cwd, readOption(args, '--root', '-r') ?? '.');
}

function majorOf({ pkg }: TestRun): number {
  return Number.parseInt(pkg.versionOf('vitest') ?? '4');
}

/** Adds the plugin to a Vitest or Vite configuration, which is created if it is missing. */
export function addPlugin(run: TestRun, editor: Editor, file: string): void {
  const { changes, dir } = run.pkg;
  if (findInstalled('unprivate', dir) && !findInstalled('unprivate', path.dirname(file))) {
    throw new CannotEdit(`${relativePath(file)} cannot import unprivate: install it in that folder`);
  }
  const note = `adds the plugin of ${ENTRY}`;
  if (!changes.exists(file)) changes.write(file, EMPTY_CONFIG, note);
  changes.edit(file, note, (config) => {
    if (importsModule(config, ENTRY) || editor.loadsHookFile(run, config.text)) return;
    const plugin = new Code('unprivate()');
    // The plugin of unprivate/vite takes the same options, but brings no hooks.
    if (importsModule(config, 'unprivate/vite')) config.text = config.text.replace(/unprivate\/vite(?=['"])/g, ENTRY);
    else if (tryEdit(() => (config.append(['plugins'], plugin), true))) addImport(config, 'unprivate', ENTRY);
    else wrapExport(config, 'withUnprivate', ENTRY);
  });
}
