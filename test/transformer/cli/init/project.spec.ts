import assert from 'node:assert/strict';
import fs from 'node:fs';
import { linkProject } from '../../../support/project.js';
import { runCli } from '../run-cli.js';
import { makeProject, MODULES, PRODUCTION, readFiles, setUp } from './set-up.js';

const plugins = [{ transform: 'unprivate/transformer', modules: MODULES }];

describe('unprivate init', () => {
  it('says what it found and what it did', () => {
    const files = { 'node_modules/typescript/package.json': { version: '7.1.2' } };
    assert.equal(
      setUp(makeProject({ test: 'node --test' }, files, { type: 'module' })).output,
      `Found node:test, ES modules, TypeScript 7.1.2.

Created tsconfig.test.json: turns "modules" on for the source.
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

  it('writes a tsconfig that takes in the tests and emits away from production', () => {
    const compilerOptions = {
      ...PRODUCTION.compilerOptions,
      types: ['node'],
      incremental: true,
      plugins: [{ name: 'css' }],
    };
    const project = makeProject(
      { test: 'mocha' },
      {
        'tsconfig.json': { extends: './config/base.json', compilerOptions },
        'config/base.json': { include: ['../src'], exclude: ['../**/*.spec.ts', '../src/legacy'] },
        'node_modules/@types/mocha/package.json': { version: '10.0.0' },
      },
    );
    assert.deepEqual(setUp(project).json('tsconfig.test.json'), {
      extends: './tsconfig.json',
      compilerOptions: {
        rootDir: '.',
        outDir: 'dist-test',
        tsBuildInfoFile: 'dist-test/test.tsbuildinfo',
        types: ['node', 'mocha'],
        plugins: [{ name: 'css' }, ...plugins],
      },
      include: ['src', 'test'],
      exclude: ['src/legacy'],
    });
  });

  const references = (...paths) => ({ files: [], references: paths.map((path) => ({ path })) });
  for (const [base, test, files] of [
    ['./test/tsconfig.json', 'mocha', { 'test/tsconfig.json': {} }],
    [
      './tsconfig.app.json',
      'mocha',
      { 'tsconfig.json': references('./tsconfig.app.json'), 'tsconfig.app.json': PRODUCTION },
    ],
    ['./src/tsconfig.json', 'mocha', { 'tsconfig.json': references('./src'), 'src/tsconfig.json': {} }],
    ['./other.json', 'TS_NODE_PROJECT=other.json mocha -r ts-node/register', { 'other.json': {} }],
    [
      './latest.json',
      'tsc -p latest.json && mocha out/test',
      { 'latest.json': { compilerOptions: { outDir: 'out' } } },
    ],
  ]) {
    it(`bases tsconfig.test.json on ${base}, and leaves that alone`, () => {
      const { json } = setUp(makeProject({ test }, files));
      assert.equal(json('tsconfig.test.json').extends, base);
      for (const [name, config] of Object.entries(files)) assert.deepEqual(json(name), config);
    });
  }

  for (const [files, modules] of [
    [
      ['src/a.js', 'src/a.test.js', 'src/__tests__/b.js', 'eslint.config.js'],
      [...MODULES, '!**/__tests__'],
    ],
    [['src/a.test.js'], MODULES],
    [
      ['jar.js', 'test.js', 'lib/lid.js', 'examples/a.js'],
      ['*.js', 'lib', MODULES[1], '!**/test.js'],
    ],
    [
      ['app/a.js', 'app/a_test.js', 'test/b.js'],
      ['app', MODULES[1], '!**/*_test.js'],
    ],
  ]) {
    it(`turns modules on for the source among ${files.join(', ')}`, () => {
      const manifest = { 'package.json': { scripts: { test: 'node --test' } } };
      const project = linkProject({ ...manifest, ...Object.fromEntries(files.map((file) => [file, ''])) });
      assert.deepEqual(setUp(project).json('tsconfig.test.json'), {
        compilerOptions: { plugins: [{ transform: 'unprivate/transformer', modules }] },
      });
    });
  }

  const before =
    '{\n\t// Größe\n\t"extends": "./tsconfig.json",\n\t"compilerOptions": {\n\t\t"strict": false // for now\n\t},\n}\n';
  const after =
    '{\n\t// Größe\n\t"extends": "./tsconfig.json",\n\t"compilerOptions": {\n\t\t"strict": false, // for now\n' +
    `\t\t"plugins": [\n\t\t\t{\n\t\t\t\t"transform": "unprivate/transformer",\n\t\t\t\t"modules": ["src", "!**/*.{test,spec}.*"]\n\t\t\t}\n\t\t]\n\t},\n}\n`;
  for (const [form, save] of Object.entries({
    'UTF-8': (text) => Buffer.from(text),
    'a BOM and CRLF': (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`),
    'UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
    'big-endian UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
    'a legacy code page': (text) => Buffer.from(text, 'latin1'),
  })) {
    it(`keeps the comments, layout and bytes of a tsconfig saved with ${form}`, () => {
      const project = makeProject(
        { test: 'mocha' },
        { 'tsconfig.json': { include: ['src', 'test'] }, 'tsconfig.test.json': save(before) },
      );
      setUp(project);
      assert.deepEqual(fs.readFileSync(project.path('tsconfig.test.json')), save(after));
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
      assert.equal(json('libs/a/tsconfig.test.json').extends, '../../tsconfig.json');
      assert.deepEqual([json('libs/old/package.json'), scripts], [member, {}]);
    });
  }

  it("leaves a file as the project's Prettier wants it", () => {
    const files = { 'package.json': { scripts: { test: 'vitest' }, devDependencies: { vitest: '*' } } };
    const project = linkProject({ ...files, '.prettierrc': { semi: false, useTabs: true } }, ['prettier']);
    assert.equal(runCli(project, 'init', '--no-verify').status, 0);
    assert.match(project.read('vitest.config.mjs'), /^import unprivate from "unprivate\/vitest"\n[^]*^\tplugins/m);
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
      it(`only turns modules on for ${test}`, () => {
        const project = makeProject({ test }, { 'tsconfig.test.json': tsconfig, ...files });
        const before = readFiles(project.dir);
        assert.deepEqual(setUp(project).json('tsconfig.test.json').compilerOptions.plugins, plugins);
        assert.deepEqual(
          { ...readFiles(project.dir), 'tsconfig.test.json': '' },
          { ...before, 'tsconfig.test.json': '' },
        );
      });
    }
  });
});
