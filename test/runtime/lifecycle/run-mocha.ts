import path from 'node:path';
import { linkProject, root } from '../../support/project.js';
import { readFixture } from './outcomes.js';

/** A linked Mocha looks for names beside its real self, so it gets paths. test/e2e uses the names. */
export const hooks = ['--require', require.resolve('unprivate/mocha')];
export const reporter = ['--reporter', require.resolve('unprivate/reporter')];

let project;

export function fixtureProject() {
  const names = ['endings.cjs', 'notes.mjs', 'interrupted.cjs', 'terminal.cjs', 'any-runner.cjs'];
  return (project ??= linkProject({
    ...Object.fromEntries(names.map((name) => [name, readFixture(name)])),
    'empty.cjs': '',
  }));
}

export function runMocha(args, env = {}) {
  const mocha = path.join(root, 'node_modules/mocha/bin/mocha.js');
  return fixtureProject().run(process.execPath, [mocha, '--timeout', '20000', ...args], { env });
}
