import path from 'node:path';
import { CannotEdit } from '../edit/config-file.js';
import { relativePath } from '../paths.js';
import { hasFlag, readOption } from '../project/shell.js';
import type { Runner, TestRun } from './runner.js';
import { addPlugin, VITE_CACHES } from './vitest.js';

/** The name under which the Angular CLI looks for a Vitest configuration. */
const CONFIG = 'vitest-base.config';

interface AngularProject {
  root?: string;
  sourceRoot?: string;
  architect?: { test?: TestTarget };
  targets?: { test?: TestTarget };
}

interface TestTarget {
  builder?: string;
  options?: { runner?: string; runnerConfig?: string | boolean };
}

export const angular: Runner = {
  name: 'angular',
  title: 'ng test',
  package: '@angular/cli',
  testModule: 'vitest',
  configFiles: ['angular.json'],
  programs: ['ng'],
  command: 'ng test',
  usesRegister: false,
  loadsBundles: true,
  configOptions: ['--project', '--configuration', '-c', '--runner', '--runner-config', '--ts-config', '--browsers'],
  configFlags: /^(test|t)$/,
  artifacts: [...VITE_CACHES, '.angular/cache', 'dist/test-out'],
  instructions:
    'Use the builder "@angular/build:unit-test" with Vitest, and set its option "runnerConfig" to a file with:\n' +
    "import unprivate from 'unprivate/vitest';\nexport default { plugins: [unprivate()] };",

  /** Without the name of a project, `ng test` runs all of them. */
  expand(run) {
    if (!hasFlag(run.args.slice(0, 1), 'test', 't')) return [];
    const tested = Object.entries(readProjects(run)).filter(
      ([, project]) => (project.architect ?? project.targets)?.test,
    );
    const named = tested.filter(([name]) => hasFlag(run.args, name, `--project=${name}`));
    return (named.length > 0 ? named : tested).map(([name]) => {
      const text = `--project=${name}`;
      const others = run.args.filter((word) => !word.text.startsWith('--project') && word.text !== name);
      return { ...run, args: [...others, { text, raw: text, start: run.program.start }] };
    });
  },

  findConfig: ({ pkg }) => pkg.findFile(angular.configFiles),

  configure(run, editor) {
    const { pkg, args } = run;
    const name = readOption(args, '--project')!;
    const project = readProjects(run)[name]!;
    const { builder, options = {} } = (project.architect ?? project.targets)!.test!;
    if (builder !== '@angular/build:unit-test' || (readOption(args, '--runner') ?? options.runner) === 'karma') {
      throw new CannotEdit(`the project "${name}" does not run its tests with Vitest`);
    }
    const given = readOption(args, '--runner-config') ?? options.runnerConfig;
    const names = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'].map((extension) => `${CONFIG}.${extension}`);
    const found = pkg.findFile(names, pkg.path(project.root ?? '.')) ?? pkg.findFile(names);
    // A file that the project does not use now must not start to apply.
    const unused = `unprivate.${CONFIG}.mts`;
    const file =
      typeof given === 'string' ? pkg.path(given) : given && found ? found : pkg.path(found ? unused : names[1]!);
    addPlugin(run, editor, file);
    if (given) return;
    const key = ['projects', name, project.architect ? 'architect' : 'targets', 'test', 'options', 'runnerConfig'];
    pkg.changes.edit(pkg.path('angular.json'), `gives Vitest ${path.basename(file)}`, (config) =>
      config.set(key, relativePath(file, pkg.dir)),
    );
  },

  listPatterns(run) {
    const { sourceRoot, root } = readProjects(run)[readOption(run.args, '--project')!]!;
    return [path.posix.join(sourceRoot ?? root ?? '.', '**/*.{spec,test}.ts')];
  },

  probeArguments: (files) => [
    '--watch=false',
    '--coverage=false',
    '--reporters=dot',
    ...files.map((file) => `--include=${file}`),
  ],
};

function readProjects({ pkg }: TestRun): Record<string, AngularProject> {
  return (pkg.changes.open(pkg.path('angular.json')).value(['projects']) ?? {}) as Record<string, AngularProject>;
}
