import assert from 'node:assert/strict';
import { runCli } from '../run-cli.js';
import { makeProject, setUp } from './set-up.js';

describe('unprivate init, for the other runners', () => {
  const node = '--import unprivate/node-test';
  for (const [before, after, files] of [
    ['eslint && c8 node --import tsx --test a.ts', `eslint && c8 node ${node} --import tsx --test a.ts`],
    ['tsx --test a.ts; node --test b.js; node c.js', `tsx ${node} --test a.ts; node ${node} --test b.js; node c.js`],
    ['glob -c "node --test" "**/*.test.js"', `glob -c "node ${node} --test" "**/*.test.js"`],
    [
      'node --test --experimental-test-coverage test/*.ts',
      `node --enable-source-maps ${node} --test --experimental-test-coverage test/*.ts`,
    ],
    [
      'node --test --experimental-test-coverage a.js',
      `node ${node} --test --experimental-test-coverage a.js`,
      { 'a.js': '' },
    ],
    ['node all.js', `node ${node} all.js`, { 'all.js': "require('node:test');" }],
    ['jasmine "test/*.js"', 'jasmine --require=unprivate/jasmine "test/*.js"'],
    ['tap --node-arg=--expose-gc', 'tap --node-arg=--import=unprivate/tap --node-arg=--expose-gc'],
    ['bun test', 'bun test --preload unprivate/bun', { 'bunfig.toml': 'preload = ["./a.ts"]\n' }],
    [
      'deno test; deno test --coverage',
      'deno test --preload npm:unprivate/node-test --allow-read --allow-env; deno test --coverage',
    ],
    ['deno test -A', 'deno test --preload npm:unprivate/node-test -A'],
  ]) {
    it(`edits the script ${before}`, () => {
      assert.equal(setUp(makeProject({ test: before }, files)).scripts.test, after);
    });
  }

  for (const [test, file, before, after] of [
    [
      'ava',
      'ava.config.js',
      "export default { require: ['./a.js'] };",
      "export default { require: ['unprivate/ava', './a.js'] };",
    ],
    ['tap', '.taprc', '# Ours\njobs: 1\n', '# Ours\njobs: 1\nnode-arg:\n  - --import=unprivate/tap\n'],
    [
      'jasmine --config=j.json',
      'j.json',
      '{ "random": false }',
      '{ "random": false, "requires": ["unprivate/jasmine"] }',
    ],
    [
      'bun test',
      'bunfig.toml',
      '[install]\nexact = true\n',
      '[install]\nexact = true\n\n[test]\npreload = ["unprivate/bun"]\n',
    ],
    [
      'bun test',
      'bunfig.toml',
      '[test] # ours\r\nroot = "a"\r\n',
      '[test] # ours\r\npreload = ["unprivate/bun"]\r\nroot = "a"\r\n',
    ],
    [
      'bun test',
      'bunfig.toml',
      'preload = ["a"]\n[test]\npreload = ["b"]\n',
      'preload = ["a"]\n[test]\npreload = ["unprivate/bun", "b"]\n',
    ],
    [
      'deno task unit',
      'deno.json',
      '{ "tasks": { "unit": "deno test -A" } }',
      '{ "tasks": { "unit": "deno test --preload npm:unprivate/node-test -A" } }',
    ],
  ]) {
    it(`edits ${file}: ${JSON.stringify(before)}`, () => {
      const { read, scripts } = setUp(makeProject({ test }, { [file]: before }));
      assert.deepEqual([read(file), scripts.test], [after, test]);
    });
  }

  it("says that Bun's coverage will change, and fails if a threshold depends on it", () => {
    const scripts = { test: 'bun test --coverage' };
    assert.match(setUp(makeProject(scripts)).output, /Note: Bun's coverage counts/);
    const project = makeProject(scripts, { 'bunfig.toml': '[test]\ncoverageThreshold = 0.9\n' });
    const { status, output } = runCli(project, 'init', '--no-verify');
    assert.match(output, /Left for you:\n- Bun's coverage counts[^]*"include"/);
    assert.equal(status, 1);
  });

  it('says what c8 needs if a child process may load the source through a loader', () => {
    const files = {
      'node_modules/tsx/package.json': { version: '4.20.0' },
      'test/a.ts': "import 'node:child_process';",
    };
    const notes = (test) => /two different texts/.test(setUp(makeProject({ test }, files)).output);
    assert.deepEqual(['c8 tsx --test', 'tsx --test'].map(notes), [true, false]);
  });

  it('prints the line for an AVA config that is computed', () => {
    const text = 'export default make();';
    const { output, read } = setUp(makeProject({ test: 'ava' }, { 'ava.config.js': text }), { status: 1 });
    assert.match(output, /AVA \("test", ava\.config\.js\) is not safe to edit[^]*require: \['unprivate\/ava'\]/);
    assert.equal(read('ava.config.js'), text);
  });

  it('sets up the Angular projects that use Vitest, and names the others', () => {
    const projects = {
      app: { architect: { test: { builder: '@angular/build:unit-test' } } },
      old: { architect: { test: { builder: '@angular/build:karma' } } },
    };
    const { output, json, read } = setUp(makeProject({ test: 'ng test' }, { 'angular.json': { projects } }), {
      status: 1,
    });
    assert.deepEqual(json('angular.json').projects.app.architect.test.options, {
      runnerConfig: 'vitest-base.config.mts',
    });
    assert.deepEqual(json('angular.json').projects.old, projects.old);
    assert.match(read('vitest-base.config.mts'), /plugins: \[unprivate\(\)\]/);
    assert.match(output, /the project "old" does not run its tests with Vitest/);
  });
});
