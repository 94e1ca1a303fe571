import assert from 'node:assert/strict';
import { makeProject, setUp } from './set-up.js';

const wrap = (transformer) => ['unprivate/jest', { transformer }];
const setupFilesAfterEnv = ['unprivate/jest-setup'];

describe('unprivate init, for Jest', () => {
  it('compiles TypeScript itself only where nothing else does', () => {
    assert.deepEqual(setUp(makeProject({ test: 'jest' })).json('package.json').jest, {
      transform: { '\\.[cm]?tsx?$': ['unprivate/jest', {}], '\\.[jt]sx?$': wrap('babel-jest') },
      moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
      setupFilesAfterEnv,
    });
  });

  const preset = {
    'node_modules/zoo/index.js': '',
    'node_modules/zoo/jest-preset.js':
      "module.exports = { transform: { '\\\\.ts$': [require.resolve('zoo'), { a: 1 }], '\\\\.png$': 'files' } };",
  };
  for (const [title, before, transform, files] of [
    ['Babel', {}, { '\\.[jt]sx?$': wrap('babel-jest') }, { '.babelrc': {} }],
    ['a preset', { preset: 'zoo' }, { '\\.ts$': wrap(['zoo', { a: 1 }]) }, preset],
    [
      'ts-jest',
      { transform: { '\\.ts$': 'ts-jest', '\\.css$': 'css' } },
      { '\\.ts$': wrap('ts-jest'), '\\.css$': 'css' },
    ],
    [
      'swc and its options',
      { transform: { '\\.ts$': ['@swc/jest', { jsc: {} }] } },
      { '\\.ts$': wrap(['@swc/jest', { jsc: {} }]) },
    ],
    ['no transformer', { transform: {} }, { '\\.[cm]?[jt]s$': wrap(false) }],
  ]) {
    it(`keeps ${title} in package.json`, () => {
      const { jest } = setUp(makeProject({ test: 'jest' }, files, { jest: before })).json('package.json');
      assert.deepEqual(jest, { ...before, transform, setupFilesAfterEnv });
    });
  }

  it('edits the config of every script, and of every project', () => {
    const own = { transform: { '\\.ts$': 'ts-jest' } };
    const scripts = { test: 'jest', e2e: 'node --inspect node_modules/jest/bin/jest.js --config=./test/jest.json' };
    const files = { 'test/jest.json': own, 'libs/a/jest.config.json': own };
    const { json } = setUp(makeProject(scripts, files, { jest: { projects: [own, '<rootDir>/libs/*'] } }));
    const edited = { transform: { '\\.ts$': wrap('ts-jest') }, setupFilesAfterEnv };
    assert.deepEqual(json('package.json').jest, { projects: [edited, '<rootDir>/libs/*'] });
    assert.deepEqual([json('test/jest.json'), json('libs/a/jest.config.json')], [edited, edited]);
  });

  for (const [file, before, after] of [
    [
      'jest.config.js',
      "const next = require('next/jest');\n\nmodule.exports = next({})(config);",
      `const next = require('next/jest');\nconst { withUnprivate } = require('unprivate/jest');\n\nmodule.exports = withUnprivate(next({})(config));`,
    ],
    [
      'jest.config.ts',
      'export default async function () { return {}; }',
      `import { withUnprivate } from 'unprivate/jest';\n\nexport default withUnprivate(async function () { return {}; });`,
    ],
    [
      'jest.config.mjs',
      '// @ts-check\r\n/** @type {Config} */\r\nconst config = {}\r\nexport default config',
      `// @ts-check\r\nimport { withUnprivate } from 'unprivate/jest'\r\n\r\n/** @type {Config} */\r\nconst config = {}\r\nexport default withUnprivate(config)`,
    ],
  ]) {
    it(`wraps ${file}`, () => {
      assert.equal(setUp(makeProject({ test: 'jest' }, { [file]: before })).read(file), after);
    });
  }

  it('prints the lines for a config that changes after it is exported', () => {
    const text = 'module.exports = {};\nmodule.exports.transform = {};';
    const { output, read } = setUp(makeProject({ test: 'jest' }, { 'jest.config.js': text }), { status: 1 });
    assert.match(output, /not safe to edit[^]*module\.exports = withUnprivate\(/);
    assert.equal(read('jest.config.js'), text);
  });
});
