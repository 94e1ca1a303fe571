import assert from 'node:assert/strict';
import fs from 'node:fs';
import { linkProject } from '../../../support/project.js';
import { runCli } from '../run-cli.js';
import { makeProject, PRODUCTION, readAll, setUp } from './set-up.js';

const plugins = [{ transform: 'unprivate/transformer' }];
const DECLARATIONS = '.unprivate/members.d.ts';

describe('unprivate init', () => {
  it('says what it found and what it did', () => {
    const project = makeProject(
      { test: 'mocha' },
      { 'node_modules/typescript/package.json': { version: '7.1.2' } },
      { type: 'module' },
    );
    assert.equal(
      setUp(project).output,
      `Found Mocha, ES modules, TypeScript 7.1.2.

Created .mocharc.json: requires unprivate/register; requires unprivate/mocha.
Created tsconfig.test.json: turns the transformer on for tests.

Run "npm test". For typed #members, run "npx unprivate types".
`,
    );
  });

  it('shows its changes under --dry-run, and writes nothing', () => {
    const project = makeProject({ test: 'node --test test/a.ts' });
    const before = readAll(project);
    const { status, output } = runCli(project, 'init', '--dry-run');
    assert.match(output, /Would change package\.json[^]*^\+ +"test": "node --import unprivate\/register/m);
    assert.deepEqual([status, readAll(project)], [0, before]);
  });

  it('writes a tsconfig that takes in the tests and emits away from production', () => {
    const compilerOptions = {
      ...PRODUCTION.compilerOptions,
      types: ['node'],
      tsBuildInfoFile: 'dist/.info',
      incremental: true,
      plugins: [{ name: 'css' }],
    };
    const project = makeProject(
      { test: 'mocha' },
      {
        'tsconfig.json': { extends: './config/base.json', compilerOptions },
        'config/base.json': { include: ['../src'], exclude: ['../src/**/*.spec.ts', '../src/legacy'] },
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
      include: ['src', 'test', DECLARATIONS],
      exclude: ['src/legacy'],
    });
  });

  it("adds the runner's types to the tests' own tsconfig, whether it inherits a list or has one", () => {
    for (const [own, expected] of [
      [undefined, ['zoo', 'mocha']],
      [['bamboo'], ['bamboo', 'mocha']],
    ]) {
      const files = {
        'tsconfig.json': { compilerOptions: { types: ['zoo'] } },
        'tsconfig.test.json': { extends: './tsconfig.json', compilerOptions: { types: own } },
        'node_modules/@types/mocha/package.json': { version: '10.0.0' },
      };
      const { json } = setUp(makeProject({ test: 'mocha' }, files));
      assert.deepEqual(json('tsconfig.test.json').compilerOptions.types, expected);
    }
  });

  it('says where the first test goes in an empty project', () => {
    const { output, scripts } = setUp(linkProject({ 'package.json': {} }));
    assert.match(output, /no TypeScript tests yet\. Start with test\/example\.test\.ts/);
    assert.match(scripts.test, /test\/(\*\*\/)?\*\.test\.ts/);
  });

  it("warns if the tests' tsconfig would write into the production folder", () => {
    const project = makeProject({ test: 'mocha' }, { 'tsconfig.test.json': { extends: './tsconfig.json' } });
    assert.match(setUp(project).output, /tsconfig\.test\.json writes where production does/);
  });

  it('extends the tsconfig that a list of references stands for', () => {
    const files = {
      'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
      'tsconfig.app.json': PRODUCTION,
    };
    assert.equal(
      setUp(makeProject({ test: 'vitest' }, files)).json('tsconfig.test.json').extends,
      './tsconfig.app.json',
    );
  });

  const before =
    '{\n\t// Größe\n\t"extends": "./tsconfig.json",\n\t"compilerOptions": {\n\t\t"strict": false // for now\n\t},\n}\n';
  const after =
    '{\n\t// Größe\n\t"extends": "./tsconfig.json",\n\t"compilerOptions": {\n\t\t"strict": false, // for now\n' +
    `\t\t"plugins": [{ "transform": "unprivate/transformer" }]\n\t},\n\t"include": ["src", "test", "${DECLARATIONS}"],\n}\n`;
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
    ['.mocharc.cjs', '\nmodule.exports = {;', /\.mocharc\.cjs\(2,19\)/],
  ]) {
    it(`names the fault in ${file}, and changes nothing`, () => {
      const project = makeProject({ test: 'mocha -r ts-node/register' }, { [file]: text });
      const files = readAll(project);
      const { status, output } = runCli(project, 'init');
      assert.match(output, place);
      assert.deepEqual([status, readAll(project)], [2, files]);
    });
  }

  it('gives a project with no runner that of Node', () => {
    const scripts = { test: 'echo "Error: no test specified" && exit 1' };
    const { json, output } = setUp(linkProject({ 'package.json': { scripts } }));
    assert.match(output, /Found node:test, CommonJS, no TypeScript/);
    assert.match(
      json('package.json').scripts.test,
      /^node --import unprivate\/register .*--test "?test\/.*\*\.test\.ts"?$/,
    );
  });

  it('writes the test script for a runner that is only installed', () => {
    const project = makeProject({}, { 'test/unit/a.spec.ts': '' }, { devDependencies: { mocha: '*' } });
    assert.equal(setUp(project).scripts.test, 'mocha "test/**/*.spec.ts"');
  });

  it('follows scripts to each runner that they start', () => {
    const scripts = {
      test: 'npm run lint && run-s test:*',
      lint: 'echo jest',
      'test:a': 'c8 mocha',
      'test:b': 'CI=1 npx vitest run',
    };
    const project = makeProject(scripts, {}, { devDependencies: { mocha: '*', vitest: '*' } });
    assert.match(setUp(project).output, /^Found Mocha, Vitest,/);
  });

  it('asks for --runner where it cannot tell, and says what to install', () => {
    const project = makeProject({ test: 'ava' });
    assert.deepEqual(runCli(project, 'init').status, 2);
    assert.match(runCli(project, 'init', '--runner', 'tap').output, /no runner "tap"/);
    const { output, scripts } = setUp(project, { args: ['--runner', 'jest'], status: 1 });
    assert.match(output, /npm install --save-dev jest/);
    assert.equal(scripts.test, 'ava');
  });
});
