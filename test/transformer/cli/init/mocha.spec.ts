import assert from 'node:assert/strict';
import fs from 'node:fs';
import { linkProject, Project } from '../../../support/project.js';
import { makeProject, setUp } from './set-up.js';

const OURS = ['unprivate/register', 'unprivate/mocha'];
const FLAGS = '--require unprivate/register --require unprivate/mocha';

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
      "module.exports = {\n  require: [\n    'ts-node/register',\n    './setup.ts',\n  ],\n};",
      "module.exports = {\n  require: [\n    'ts-node/register',\n    'unprivate/register',\n    'unprivate/mocha',\n    './setup.ts',\n  ],\n};",
    ],
    ['.mocharc.yml', 'bail: true', 'bail: true\nrequire:\n  - unprivate/register\n  - unprivate/mocha\n'],
    ['.mocharc.yml', "require: ['tsx'] # fast\r\n", "require: ['tsx', unprivate/register, unprivate/mocha] # fast\r\n"],
    [
      '.mocharc.yaml',
      '# Ours\nrequire:\n- ts-node/register\n- ./setup.js # last\nbail: true\n',
      '# Ours\nrequire:\n- ts-node/register\n- unprivate/register\n- unprivate/mocha\n- ./setup.js # last\nbail: true\n',
    ],
  ]) {
    it(`edits ${file}: ${JSON.stringify(before)}`, () => {
      const { read, scripts } = setUp(makeProject({ test: 'mocha a.js' }, { 'a.js': '', [file]: before }));
      assert.deepEqual([read(file), scripts.test], [after, 'mocha a.js']);
    });
  }

  it('uses package.json where there is no config, and lets --watch see TypeScript', () => {
    const scripts = { test: 'ts-mocha -p tsconfig.json test/*.ts', start: 'node -r ts-node/register src' };
    const manifest = setUp(makeProject(scripts)).json('package.json');
    assert.deepEqual([manifest.mocha, manifest.scripts], [{ require: OURS, 'watch-files': ['**/*.ts'] }, scripts]);
  });

  for (const [before, after, files] of [
    ['mocha -r tsx -r ./setup.ts a.ts', `mocha -r tsx ${FLAGS} -r ./setup.ts a.ts`],
    ['mocha --no-config --no-package a.js && echo done', `mocha ${FLAGS} --no-config --no-package a.js && echo done`],
    ['mocha', `mocha ${FLAGS}`, { '.mocharc.js': 'module.exports = { ...require("./shared") };' }],
  ]) {
    it(`edits the script ${before}`, () => {
      assert.equal(setUp(makeProject({ test: before }, files)).scripts.test, after);
    });
  }

  it('edits the config of each script', () => {
    const scripts = { test: 'mocha', e2e: 'npm test -- --config e2e.json' };
    const { json } = setUp(makeProject(scripts, { '.mocharc.json': {}, 'e2e.json': {} }));
    assert.deepEqual([json('.mocharc.json').require, json('e2e.json').require], [OURS, OURS]);
  });

  it('keeps what a config inherits through "extends"', () => {
    const files = {
      '.mocharc.json': { extends: './base.json' },
      'base.json': { require: ['tsx', './setup.js'] },
      'node_modules/mocha/package.json': { version: '11.7.0' },
    };
    assert.deepEqual(setUp(makeProject({ test: 'mocha' }, files)).json('.mocharc.json').require, [
      'tsx',
      ...OURS,
      './setup.js',
    ]);
  });

  it('neither hides nor edits the config of a folder above', () => {
    const member = { scripts: { test: 'mocha' }, devDependencies: { mocha: '*' } };
    const root = makeProject(
      {},
      { '.mocharc.json': '{ "spec": "test/**" }', 'a/package.json': member, 'a/test/a.js': '' },
    );
    assert.deepEqual(setUp(new Project(root.path('a'))).json('package.json').mocha, { require: OURS });
    assert.deepEqual(
      [root.read('.mocharc.json'), fs.readdirSync(root.path('a'))],
      ['{ "spec": "test/**" }', ['package.json', 'test']],
    );
  });

  it('says so if Mocha is installed where it cannot find unprivate', () => {
    const manifest = { scripts: { test: 'mocha' } };
    const { output, json } = setUp(linkProject({ 'package.json': manifest }, ['mocha']), { status: 1 });
    assert.match(output, /install unprivate beside it/);
    assert.deepEqual(json('package.json'), manifest);
  });

  it('changes no script and no tsconfig of tests that run after tsc', () => {
    const scripts = { build: 'tsc', test: 'rm -rf dist && tsc && mocha "./dist/test/**/*.js"' };
    const files = { 'tsconfig.json': { compilerOptions: { outDir: 'dist' }, include: ['src', 'test'] } };
    const manifest = setUp(makeProject(scripts, files)).json('package.json');
    assert.deepEqual([manifest.scripts, manifest.mocha], [scripts, { require: OURS }]);
  });
});
