import assert from 'node:assert/strict';
import { makeProject, setUp } from './set-up.js';

describe('unprivate init, for Mocha', () => {
  for (const [file, before, after] of [
    ['.mocharc.json', '{ "require": "tsx" }', '{ "require": ["tsx", "unprivate/register", "unprivate/mocha"] }'],
    [
      '.mocharc.jsonc',
      '{\n  "bail": true // stop\n}',
      '{\n  "bail": true, // stop\n  "require": ["unprivate/register", "unprivate/mocha"]\n}',
    ],
    [
      '.mocharc.cjs',
      "module.exports = {\n  require: [\n    'ts-node/register/transpile-only',\n  ],\n};",
      "module.exports = {\n  require: [\n    'unprivate/register',\n    'unprivate/mocha',\n  ],\n};",
    ],
    [
      '.mocharc.json',
      '{ "loader": "ts-node/esm" }',
      '{ "import": "unprivate/register", "require": ["unprivate/mocha"] }',
    ],
    ['.mocharc.yml', 'bail: true', 'bail: true\nrequire:\n  - unprivate/register\n  - unprivate/mocha\n'],
    ['.mocharc.yml', "require: 'tsx' # fast\r\n", "require: ['tsx', unprivate/register, unprivate/mocha] # fast\r\n"],
    [
      '.mocharc.yaml',
      'require:\r\n- ts-node/register\r\n# ours\r\n- ./setup.js\r\nbail: true\r\n',
      'require:\r\n- unprivate/register\r\n# ours\r\n- ./setup.js\r\n- unprivate/mocha\r\nbail: true\r\n',
    ],
  ]) {
    it(`edits ${file}: ${JSON.stringify(before)}`, () => {
      const { read, scripts } = setUp(makeProject({ test: 'mocha' }, { [file]: before }));
      assert.deepEqual([read(file), scripts.test], [after, 'mocha']);
    });
  }

  it('edits the "mocha" of package.json, and no other mention of ts-node there', () => {
    const scripts = { test: 'mocha', start: 'node -r ts-node/register src' };
    const result = setUp(makeProject(scripts, {}, { mocha: { require: 'ts-node/register' } }));
    assert.deepEqual(result.json('package.json').mocha, { require: ['unprivate/register', 'unprivate/mocha'] });
    assert.deepEqual(result.scripts, scripts);
    assert.match(result.output, /takes the place of ts-node and does not type-check/);
  });

  const flags = '--require unprivate/register --require unprivate/mocha';
  for (const [before, after, files] of [
    ['mocha -r ts-node/register "test/**/*.ts"', 'mocha -r unprivate/register "test/**/*.ts"'],
    ["NODE_OPTIONS='--loader ts-node/esm' mocha", "NODE_OPTIONS='--require unprivate/register' mocha"],
    ['mocha --loader=ts-node/esm', 'mocha --require=unprivate/register'],
    ['ts-mocha -p tsconfig.json test/*.ts --exit', 'mocha test/*.ts --exit'],
    ['mocha --no-config a.ts && echo done', `mocha --no-config a.ts ${flags} && echo done`],
    ['mocha', `mocha ${flags}`, { '.mocharc.js': 'module.exports = { ...require("./shared") };' }],
  ]) {
    it(`edits the script ${before}`, () => {
      assert.equal(setUp(makeProject({ test: before }, files)).scripts.test, after);
    });
  }

  describe('after tsc', () => {
    const withTests = {
      'tsconfig.json': { compilerOptions: { target: 'es2020', outDir: 'dist' }, include: ['src', 'test'] },
    };

    it('moves the tests out of the production folder', () => {
      const scripts = { build: 'tsc', test: 'rm -rf dist && tsc && mocha "./dist/test/**/*.js" --grep distance' };
      const result = setUp(makeProject(scripts, { ...withTests, '.gitignore': 'dist' }));
      assert.deepEqual(result.scripts, {
        build: 'tsc',
        test: 'rm -rf dist-test && unprivate build && mocha "./dist-test/test/**/*.js" --grep distance',
      });
      assert.equal(result.json('tsconfig.test.json').compilerOptions.outDir, 'dist-test');
      assert.deepEqual(result.json('.mocharc.json'), { require: ['unprivate/mocha'] });
      assert.equal(result.read('.gitignore'), 'dist\n/dist-test\n');
    });

    it('keeps a production build that runs first', () => {
      const scripts = { build: 'tsc -p .', pretest: 'npm run build', test: 'mocha' };
      const result = setUp(makeProject(scripts, { ...withTests, '.mocharc.yml': 'spec: dist/test\n' }));
      assert.deepEqual(result.scripts, { ...scripts, pretest: 'npm run build && unprivate build' });
      assert.match(result.read('.mocharc.yml'), /^spec: dist-test\/test\n/);
    });

    it('keeps a compiler that takes plugins', () => {
      const { scripts } = setUp(makeProject({ test: 'tspc && mocha dist/test' }, withTests));
      assert.equal(scripts.test, 'tspc -p tsconfig.test.json && mocha dist-test/test');
    });

    it("uses the tests' own tsconfig", () => {
      const files = { 'test/tsconfig.json': { compilerOptions: { outDir: '../out' } } };
      const { scripts, json } = setUp(makeProject({ test: 'npx tsc -b test && mocha out' }, files));
      assert.equal(scripts.test, 'npx unprivate build -b -p test/tsconfig.json && mocha out');
      assert.deepEqual(json('test/tsconfig.json').compilerOptions.plugins, [{ transform: 'unprivate/transformer' }]);
    });

    it('gives that tsconfig its own folder if it shares one with production', () => {
      const files = { 'tsconfig.test.json': { extends: './tsconfig.json', include: ['src', 'test'] } };
      const { scripts, json } = setUp(makeProject({ test: 'tsc -p tsconfig.test.json && mocha dist/test' }, files));
      assert.equal(scripts.test, 'unprivate build && mocha dist-test/test');
      assert.equal(json('tsconfig.test.json').compilerOptions.outDir, 'dist-test');
    });

    it('transforms output that cannot move as it loads, and says when its target prevents that', () => {
      const scripts = { test: 'tsc && cp -r assets dist && mocha dist/test' };
      const result = setUp(makeProject(scripts, withTests), { status: 1 });
      assert.deepEqual(result.scripts, scripts);
      assert.deepEqual(result.json('.mocharc.json').require, ['unprivate/register', 'unprivate/mocha']);
      assert.match(result.output, /Raise "target" to "es2022"/);
    });
  });
});
