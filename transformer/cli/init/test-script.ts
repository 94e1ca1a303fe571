import path from 'node:path';
import { relativePath } from '../paths.js';
import { quoteForScript } from '../project/shell.js';
import type { Editor, TestRun } from '../runners/runner.js';
import { listNewTests } from '../runners/sample-test.js';
import { TEST_FOLDERS } from '../test-files.js';

/** The "test" script for a project that has none. Mocha, Jasmine and Node have to be told where the tests are. */
export function createTestScript(run: TestRun, editor: Editor): string {
  const { pkg, runner } = run;
  const tests = pkg.files.tests.length > 0 ? pkg.files.tests : listNewTests(pkg).slice(0, 1);
  if (pkg.files.tests.length === 0) editor.note(`There are no tests yet. Start with ${relativePath(tests[0]!)}.`);
  const isTold = runner.findConfig(run) !== undefined && runner.listPatterns?.(run).join() !== 'test';
  if (!['mocha', 'jasmine', 'node'].includes(runner.name) || isTold) return runner.command;

  // Node 20 takes no globs. There the shell expands them, and sh has no `**`.
  const takesGlobs = runner.name !== 'node' || Number.parseInt(process.versions.node) > 20;
  if (!takesGlobs)
    editor.note('Node 20 takes no globs, so the test script names each folder of tests. Add new ones there.');
  const named = tests.filter((file) => /[.-](test|spec)\.\w+$/.test(file));
  const patterns = (named.length > 0 ? named : tests).flatMap((file) => {
    const folders = relativePath(file, pkg.dir).split('/').slice(0, -1);
    const depth = named.length > 0 ? 1 : folders.findIndex((name) => TEST_FOLDERS.includes(name)) + 1;
    const folder = (takesGlobs ? folders.slice(0, depth) : folders).map((name) => `${name}/`).join('');
    const names = `*${/([.-](test|spec))?\.\w+$/.exec(path.basename(file))![0]}`;
    const quoted = takesGlobs
      ? quoteForScript(`${folder}${folder && '**/'}${names}`)
      : folder && quoteForScript(folder);
    if (quoted !== undefined) return takesGlobs ? quoted : quoted + names;
    editor.note(`Add the tests in ${folder} to the test script: its name is not safe in a shell.`);
    return [];
  });
  return [runner.command, ...new Set(patterns)].join(' ');
}
