import assert from 'node:assert/strict';
import fs from 'node:fs';
import { linkProject } from '../../../support/project.js';
import { runCli } from '../run-cli.js';
import { makeProject, readFiles, setUp } from './set-up.js';

describe('unprivate init', () => {
  it('says what it found and what it did', () => {
    const files = { 'node_modules/typescript/package.json': { version: '7.1.2' } };
    assert.equal(
      setUp(makeProject({ test: 'node --test' }, files, { type: 'module' })).output,
      `Found node:test, ES modules, TypeScript 7.1.2.

Changed package.json: adds --import unprivate/node-test to "test".

Run "npm test". For typed #members, run "npx unprivate types".
`,
    );
  });

  it('shows its changes under --dry-run, and writes nothing', () => {
    const project = makeProject({ test: 'node --test test/a.ts' });
    const before = readFiles(project.dir);
    const { status, output } = runCli(project, 'init', '--dry-run');
    assert.match(output, /Would change package\.json[^]*^\+ +"test": "node --import unprivate\/node-test/m);
    assert.deepEqual([status, readFiles(project.dir)], [0, before]);
  });

  it('warns of a TypeScript older than 4.9', () => {
    const warns = (version) =>
      /older than 4\.9/.test(
        setUp(makeProject({ test: 'vitest' }, { 'node_modules/typescript/package.json': { version } })).output,
      );
    assert.deepEqual(['3.9.10', '4.8.4', '4.9.5', '7.0.2'].map(warns), [true, true, false, false]);
  });

  it('refuses a runner or a loader that is too old, before any edit', () => {
    const old = (name) => ({ [`node_modules/${name}/package.json`]: { version: '0.1.0' } });
    for (const [test, files, message] of [
      ['ava', old('ava'), /AVA 0\.1\.0 is too old: unprivate needs AVA \d/],
      ['mocha', { ...old('ts-node'), '.mocharc.yml': 'require: ts-node/register' }, /ts-node 0\.1\.0 is too old/],
      ['NODE_OPTIONS="--import tsx" node --test', old('tsx'), /tsx 0\.1\.0 is too old/],
      ['jest', { ...old('ts-jest'), 'jest.config.json': { preset: 'ts-jest/presets/default' } }, /ts-jest 0\.1\.0/],
    ]) {
      const project = makeProject({ test, other: 'node --test' }, files);
      const before = readFiles(project.dir);
      const { status, output } = runCli(project, 'init', '--no-verify');
      assert.match(output, message);
      assert.deepEqual([status, readFiles(project.dir)], [2, before]);
    }
    setUp(makeProject({ test: 'mocha' }, { ...old('tsx'), '.mocharc.json': { extension: ['ts', 'tsx'] } }));
  });

  it('only notes what it cannot do for a side script or an example', () => {
    const files = {
      'node_modules/ava/package.json': { version: '0.1.0' },
      'examples/app/package.json': { scripts: { test: 'jest --preset zoo' } },
    };
    const scripts = { test: 'pnpm run /^test:/', 'test:unit': 'node --test', old: 'ava' };
    const { output, json } = setUp(makeProject(scripts, files, { workspaces: ['examples/*'] }));
    assert.match(output, /Note: AVA \("old"\) is left as it is\. AVA 0\.1\.0 is too old/);
    assert.match(output, /Note: Jest in examples\/app .* is not safe to edit/);
    assert.equal(json('package.json').ava, undefined);
  });

  it('is not stopped by the tsconfig of an example, or of a package without tests', () => {
    const broken = { extends: '@not/installed' };
    const files = {
      'examples/a/package.json': { scripts: { test: 'node --test' } },
      'examples/a/tsconfig.json': broken,
      'apps/b/package.json': { scripts: { start: 'tsx main.ts' } },
      'apps/b/tsconfig.json': broken,
    };
    const { output } = setUp(makeProject({ test: 'node --test' }, files, { workspaces: ['examples/*', 'apps/*'] }));
    assert.match(output, /Note: examples\/a is left as it is/);
  });

  it('does not pass over a "test" script that it cannot read because a side script is set up', () => {
    const { output } = setUp(makeProject({ test: 'borp', slow: 'node --test' }), { status: 1 });
    assert.match(output, /Cannot tell the runner from the "test" script: borp/);
  });

  const before = '{\n\t// Größe\n\t"spec": "a.js",\n\t"bail": false // for now\n}\n';
  const after =
    '{\n\t// Größe\n\t"spec": "a.js",\n\t"bail": false, // for now\n' +
    '\t"require": ["unprivate/register", "unprivate/mocha"]\n}\n';
  for (const [form, save] of Object.entries({
    'UTF-8': (text) => Buffer.from(text),
    'a BOM and CRLF': (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`),
    'UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
    'big-endian UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
    'a legacy code page': (text) => Buffer.from(text, 'latin1'),
  })) {
    it(`keeps the comments, layout and bytes of a config saved with ${form}`, () => {
      const project = makeProject({ test: 'mocha' }, { 'a.js': '', '.mocharc.jsonc': save(before) });
      setUp(project);
      assert.deepEqual(fs.readFileSync(project.path('.mocharc.jsonc')), save(after));
    });
  }

  for (const [file, text, place] of [
    ['tsconfig.json', '{\n  "compilerOptions": { "strict" true }\n}', /tsconfig\.json\(2,33\)/],
    ['tsconfig.json', '{ "extends": "./absent.json" }', /absent\.json/],
    ['package.json', '{\n\n  "name": }', /package\.json\(3,11\)/],
    ['.mocharc.yml', 'bail: true\nrequire: [a\n', /\.mocharc\.yml[^]*line 3/],
    ['.mocharc.cjs', '\nmodule.exports = {;', /\.mocharc\.cjs\(2,19\)/],
  ]) {
    it(`names the fault in ${file}, and changes nothing`, () => {
      const project = makeProject({ test: 'mocha' }, { [file]: text });
      const files = readFiles(project.dir);
      const { status, output } = runCli(project, 'init', '--no-verify');
      assert.match(output, place);
      assert.deepEqual([status, readFiles(project.dir)], [2, files]);
    });
  }

  it('gives a project with no runner that of Node, and says where the first test goes', () => {
    const scripts = { test: 'echo "Error: no test specified" && exit 1' };
    const result = setUp(linkProject({ 'package.json': { scripts } }));
    assert.match(result.output, /Found node:test, CommonJS, no TypeScript[^]*Start with test\/example\.test\.ts/);
    assert.match(result.scripts.test, /^node --import unprivate\/node-test --test "?test\/.*\*\.test\.ts"?$/);
  });

  it('writes the test script for a runner that is only installed', () => {
    const project = makeProject({}, { 'test/unit/a.spec.ts': '' }, { devDependencies: { mocha: '*' } });
    assert.equal(setUp(project).scripts.test, 'mocha "test/**/*.spec.ts"');
  });

  it('finds the runners of every script, and no word that only looks like one', () => {
    const scripts = {
      test: 'npm run lint && run-s test:*',
      lint: 'echo jest && eslint --env jest . && rimraf ava && npm run tap && pnpm -r exec jasmine',
      'test:a': 'c8 mocha --reporter tap',
      other: 'CI=1 concurrently "npx vitest run" "tsc"',
    };
    const project = makeProject(scripts, {}, { devDependencies: { mocha: '*', vitest: '*' } });
    assert.match(setUp(project).output, /^Found Mocha, Vitest, CommonJS/);
  });

  it('says what to do where it cannot tell the runner, and what to install', () => {
    const project = linkProject({ 'package.json': { scripts: { test: 'uvu' } } });
    assert.match(setUp(project, { status: 1 }).output, /Choose with --runner[^]*NODE_OPTIONS=/);
    assert.match(runCli(project, 'init', '--runner', 'karma').output, /no runner "karma"/);
    const { output, scripts } = setUp(project, { args: ['--runner', 'jest'], status: 1 });
    assert.match(output, /npm install --save-dev jest/);
    assert.equal(scripts.test, 'uvu');
  });

  for (const [kind, manifest, files] of [
    ['npm', { workspaces: ['libs/*', '!libs/old'] }],
    ['Yarn', { workspaces: { packages: ['libs/a'] } }],
    ['pnpm', {}, { 'pnpm-workspace.yaml': 'packages:\n  - libs/**\n  - "!**/old"\n' }],
  ]) {
    it(`sets up the packages of a ${kind} workspace from its root`, () => {
      const member = { scripts: { test: 'node --test' } };
      const members = { 'libs/a/package.json': member, 'libs/a/src/a.ts': '', 'libs/old/package.json': member };
      const { json, scripts } = setUp(makeProject({}, { ...members, ...files }, manifest));
      assert.equal(json('libs/a/package.json').scripts.test, 'node --import unprivate/node-test --test');
      assert.deepEqual([json('libs/old/package.json'), scripts], [member, {}]);
    });
  }

  for (const [config, format] of [
    ['.prettierrc', 'prettier --check .'],
    ['tools/style.json', 'prettier --config tools/style.json --check .'],
  ]) {
    it(`leaves a file as Prettier wants it with ${config}`, () => {
      const files = { 'package.json': { scripts: { test: 'vitest', format }, devDependencies: { vitest: '*' } } };
      const project = linkProject({ ...files, [config]: { semi: false, useTabs: true } }, ['prettier']);
      assert.equal(runCli(project, 'init', '--no-verify').status, 0);
      assert.match(project.read('vitest.config.mjs'), /^import unprivate from "unprivate\/vitest"\n[^]*^\tplugins/m);
    });
  }

  it('adds its name to the words of CSpell, in their order', () => {
    const { json } = setUp(makeProject({ test: 'mocha' }, { 'cspell.json': { words: ['panda', 'Vitest'] } }));
    assert.deepEqual(json('cspell.json').words, ['panda', 'unprivate', 'Vitest']);
    const scripts = { test: 'mocha', spell: 'cspell -c tools/words.yml .' };
    const { read } = setUp(makeProject(scripts, { 'tools/words.yml': 'language: en\n' }));
    assert.equal(read('tools/words.yml'), 'language: en\nwords:\n  - unprivate\n');
  });

  describe('on a project with the files that it once wrote', () => {
    const tsconfig = {
      extends: './tsconfig.json',
      compilerOptions: { outDir: 'dist-test', rootDir: '.', plugins: [{ transform: 'unprivate/transformer' }] },
      include: ['src', 'test'],
    };
    const jest = { transform: { '\\.ts$': 'unprivate/jest' }, setupFilesAfterEnv: ['<rootDir>/unprivate.jest.cjs'] };
    for (const [test, files] of [
      ['unprivate build && mocha dist-test/test', { '.mocharc.json': { require: ['unprivate/mocha'] } }],
      ['node --import unprivate/register --import ./unprivate.node.mjs --test'],
      ['jest', { 'jest.config.json': jest }],
      [
        'vitest',
        {
          'vitest.config.mts':
            "import u from 'unprivate/vite';\nexport default { plugins: [u()], test: { setupFiles: ['./unprivate.vitest.mjs'] } };",
        },
      ],
    ]) {
      it(`changes nothing for ${test}`, () => {
        const project = makeProject({ test }, { 'tsconfig.test.json': tsconfig, ...files });
        const before = readFiles(project.dir);
        setUp(project);
        assert.deepEqual(readFiles(project.dir), before);
      });
    }
  });
});
