import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { readFiles } from '../../transformer/cli/init/set-up.js';
import { ownTests, PANDA, reached, reachingTests, readOutcomes } from './sample-tests.js';
import { SHAPES, tsconfig } from './shapes.js';
import { makePackage } from './workspaces.js';

const CONFIGS = /^(bunfig\.toml|vitest(-base)?\.config\.m?[jt]s)$/;

describe('"unprivate init" keeps the results, the build and the scripts, and makes #members reachable', function () {
  this.timeout(300_000);

  for (const [title, shape] of Object.entries(SHAPES)) {
    it(title, () => {
      const { head, scripts, packages = ['.'], tests = ['test/panda.test.ts'], withModules = true } = shape;
      const { source = 'src/panda.ts', from = '../src/panda.js', build = 'tsc' } = shape;
      const inPackages = (names, text) =>
        Object.fromEntries(packages.flatMap((dir) => names.map((name) => [path.join(dir, name), text])));
      const files = {
        'package.json': { name: 'app', scripts: { ...scripts, build }, ...shape.manifest },
        'tsconfig.json': tsconfig(['src'], { rootDir: 'src' }),
        ...inPackages([source], PANDA),
        ...inPackages(tests, ownTests(head, from)),
        ...shape.files,
      };
      const { project, run } = makePackage(shape.installation, JSON.parse(JSON.stringify(files)));
      const runTests = () => Object.keys(scripts).map((name) => project.run('npm', ['run', name]));
      const buildAfresh = () => {
        fs.rmSync(project.path('dist'), { recursive: true, force: true });
        project.succeed('npm', ['run', 'build']);
        return readFiles(project.path('dist'));
      };
      const before = runTests();
      const output = buildAfresh();
      const own = before.map(readOutcomes);
      assert.deepEqual([...new Set(own.flat())], ['eats:passed', 'starves:failed'], before[0].output);

      const listFiles = () =>
        Object.keys(readFiles(project.dir)).filter((file) => !/node_modules|^\.(tap|angular)/.test(file));
      const existing = listFiles();
      const init = run('unprivate', 'init');
      assert.equal(init.status, 0, init.output);
      assert.match(init.output, /#members reachable +yes\n +hooks on +yes/);
      assert.deepEqual(
        listFiles().filter((file) => !existing.includes(file) && !CONFIGS.test(path.basename(file))),
        [],
      );
      assert.deepEqual(JSON.parse(project.read('package.json')).scripts, { ...scripts, ...shape.edited, build });
      assert.deepEqual(buildAfresh(), output);

      project.write(
        inPackages(
          tests.map((name) => name.replace('panda', 'reach')),
          reachingTests(head, from, withModules),
        ),
      );
      for (const [index, after] of runTests().entries()) {
        const added = own[index].filter((outcome) => outcome === 'eats:passed').flatMap(() => reached(withModules));
        assert.deepEqual(readOutcomes(after), [...own[index], ...added].sort(), after.output);
        assert.equal(after.status, before[index].status);
      }
    });
  }
});
