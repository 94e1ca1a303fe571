import assert from 'node:assert/strict';
import { makeProject, setUp } from './set-up.js';

const OURS = { '^.+\\.[cm]?tsx?$': 'unprivate/jest' };
const astTransformers = { before: ['unprivate/jest'] };
const setupFilesAfterEnv = ['<rootDir>/unprivate.jest.cjs'];

describe('unprivate init, for Jest', () => {
  it('writes a configuration if there is none, and leaves JavaScript to Babel', () => {
    assert.deepEqual(setUp(makeProject({ test: 'jest' })).json('jest.config.json'), {
      moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' },
      transform: { ...OURS, '\\.[jt]sx?$': 'babel-jest' },
      setupFilesAfterEnv,
    });
  });

  for (const [title, before, transform] of [
    ['the preset of ts-jest', { preset: 'ts-jest' }, { '^.+\\.m?tsx?$': ['ts-jest', { astTransformers }] }],
    [
      'its ESM preset',
      { preset: 'ts-jest/presets/default-esm' },
      { '^.+\\.m?tsx?$': ['ts-jest', { useESM: true, astTransformers }] },
    ],
    ['ts-jest', { transform: { '\\.(t|j)s$': 'ts-jest' } }, { '\\.(t|j)s$': ['ts-jest', { astTransformers }] }],
    [
      'ts-jest with options',
      { transform: { '\\.ts$': ['ts-jest', { diagnostics: false, astTransformers: { before: ['other'] } }] } },
      { '\\.ts$': ['ts-jest', { diagnostics: false, astTransformers: { before: ['other', 'unprivate/jest'] } }] },
    ],
    ['swc', { transform: { '\\.(t|j)sx?$': ['@swc/jest', {}] } }, { ...OURS, '\\.(t|j)sx?$': ['@swc/jest', {}] }],
  ]) {
    it(`edits package.json with ${title}`, () => {
      const { jest } = setUp(makeProject({ test: 'jest' }, {}, { jest: before })).json('package.json');
      assert.deepEqual(jest, { ...before, transform, setupFilesAfterEnv });
      assert.deepEqual(Object.keys(jest.transform), Object.keys(transform));
    });
  }

  it('finds its hooks from another rootDir', () => {
    const files = { 'test/jest.json': { rootDir: '../src', setupFilesAfterEnv: ['./a.js'] } };
    const { json } = setUp(makeProject({ test: 'jest --config=./test/jest.json' }, files));
    assert.deepEqual(json('test/jest.json').setupFilesAfterEnv, ['./a.js', '<rootDir>/../unprivate.jest.cjs']);
  });

  for (const [file, before, after] of [
    [
      'jest.config.js',
      'const cfg = createDefaultPreset().transform;\nmodule.exports = {\n  transform: {\n    ...cfg,\n  },\n};',
      `const cfg = createDefaultPreset({\n  astTransformers: { before: ['unprivate/jest'] }\n}).transform;
module.exports = {\n  transform: {\n    ...cfg,\n  },\n  setupFilesAfterEnv: ['<rootDir>/unprivate.jest.cjs'],\n};`,
    ],
    [
      'jest.config.ts',
      "const preset = createDefaultEsmPreset({ tsconfig: 'a.json' });\nexport default { ...preset } satisfies Config;",
      `const preset = createDefaultEsmPreset({ tsconfig: 'a.json', astTransformers: { before: ['unprivate/jest'] } });
export default { ...preset, setupFilesAfterEnv: ['<rootDir>/unprivate.jest.cjs'] } satisfies Config;`,
    ],
    [
      'jest.config.ts',
      'const config: Config = {\n  transform: { // ours\n    "\\\\.[jt]s$": "babel-jest",\n  },\n\n  // bail: 0,\n};\nexport default config;',
      `const config: Config = {\n  transform: { // ours\n    "^.+\\\\.[cm]?tsx?$": "unprivate/jest",\n    "\\\\.[jt]s$": "babel-jest",\n  },
\n  // bail: 0,\n  setupFilesAfterEnv: ["<rootDir>/unprivate.jest.cjs"],\n};\nexport default config;`,
    ],
  ]) {
    it(`edits ${file}: ${before.split('\n')[0]}`, () => {
      assert.equal(setUp(makeProject({ test: 'jest' }, { [file]: before })).read(file), after);
    });
  }

  for (const text of [
    'module.exports = createJestConfig({});',
    'module.exports = { preset: "jest-preset-angular" };',
    'module.exports = { ...base, verbose: true };',
    'module.exports = { projects: ["a"] };',
  ]) {
    it(`says what to add to ${text}`, () => {
      const { output, read } = setUp(makeProject({ test: 'jest' }, { 'jest.config.js': text }), { status: 1 });
      assert.ok(output.includes("transform: { '^.+\\\\.[cm]?tsx?$': 'unprivate/jest' }"), output);
      assert.doesNotMatch(read('jest.config.js'), /unprivate\/jest/);
    });
  }
});
