import assert from 'node:assert/strict';
import fs from 'node:fs';
import { makePackage } from './workspaces.js';

const SOURCE =
  'export class Panda { #bamboo = 1; #chew(): number { return this.#bamboo; } eat(): number { return this.#chew(); } }\n';

/** The second test passes only if the stub of the first has been undone. */
const spec = (head, from) => `${head}
import { Reflect } from 'unprivate';
import { Panda } from '${from}';
function check(actual: unknown, expected: number) { if (actual !== expected) throw new Error(actual + ' is not ' + expected); }
describe('Panda', () => {
  it('is reached', () => {
    check(Reflect.on(Panda).setProperty('#bamboo', 3).getInstance().eat(), 3);
    Reflect.on(Panda).stub('#chew', () => 5);
    check(new Panda().eat(), 5);
  });
  it('is restored', () => check(new Panda().eat(), 1));
});
`;

const GLOBALS = 'declare const describe: Function, it: Function;';
const MOCHA = { head: GLOBALS, passed: /2 passing/ };
const NODE = { head: "import { describe, it } from 'node:test';", passed: /pass 2\b/ };
const VITEST = { head: "import { describe, it } from 'vitest';", passed: /2 passed/ };
const JEST = { head: GLOBALS, passed: /2 passed, 2 total/, from: '../src/panda' };
const COMPILED = { rootDir: '.', include: ['src', 'test'] };

const CASES = {
  'Mocha after tsc': { ...MOCHA, ...COMPILED, typescript: 7, test: 'tsc && mocha "dist/test/**/*.js"' },
  'Mocha with tsx, as ES modules': {
    ...MOCHA,
    typescript: 7,
    type: 'module',
    test: 'mocha',
    files: { '.mocharc.yml': '# Ours\nnode-option: [import=tsx]\nspec: test/**/*.ts\n' },
  },
  'Mocha with ts-node': { ...MOCHA, typescript: 5, test: 'mocha -r ts-node/register "test/**/*.ts"' },
  'Mocha with the loader of ts-node': {
    ...MOCHA,
    typescript: 5,
    type: 'module',
    test: 'mocha',
    files: { '.mocharc.cjs': "module.exports = { loader: 'ts-node/esm', extension: ['ts'] };" },
  },
  'Mocha, with a loader key': {
    ...MOCHA,
    typescript: 7,
    type: 'module',
    test: 'mocha',
    files: { '.mocharc.json': { loader: 'ts-node/esm', extension: ['ts'] } },
  },
  'Jest, as ES modules': {
    ...JEST,
    typescript: 5,
    type: 'module',
    from: '../src/panda.js',
    test: 'NODE_OPTIONS=--experimental-vm-modules jest',
    manifest: { jest: { preset: 'ts-jest/presets/default-esm', moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1' } } },
  },
  'Jest with no configuration': { ...JEST, typescript: 5, type: 'module', from: '../src/panda.js', test: 'jest' },
  'no runner yet': { ...NODE, typescript: 7 },
  'node:test with tsx, as ES modules': { ...NODE, typescript: 7, type: 'module', test: 'tsx --test test/*.test.ts' },
  'node:test after tsc, as ES modules': {
    ...NODE,
    ...COMPILED,
    typescript: 7,
    type: 'module',
    test: 'tsc && node --test dist/test/*.js',
  },
  'Vitest with no configuration': { ...VITEST, typescript: 7, test: 'vitest run' },
  'Vitest with that of Vite': {
    ...VITEST,
    typescript: 7,
    type: 'module',
    test: 'vitest run',
    files: {
      'vite.config.ts':
        "import { defineConfig } from 'vite';\nexport default defineConfig({ build: { lib: { entry: 'src/panda.ts', formats: ['es'] } } });",
    },
    production: ['vite', 'build'],
  },
  'Jest with the preset of ts-jest': {
    ...JEST,
    typescript: 5,
    test: 'jest',
    manifest: { jest: { preset: 'ts-jest' } },
  },
  'Jest with the file that ts-jest writes': {
    ...JEST,
    typescript: 5,
    test: 'jest',
    prepare: ['ts-jest', 'config:init'],
  },
  'Jest with swc, configured in TypeScript': {
    ...JEST,
    typescript: 5,
    test: 'jest',
    files: { 'jest.config.ts': "export default { transform: { '^.+\\\\.(t|j)sx?$': '@swc/jest' } };" },
  },
  'Jest with Babel': {
    ...JEST,
    typescript: 5,
    test: 'jest',
    files: { 'babel.config.json': { presets: ['@babel/preset-typescript'] } },
  },
};

describe('after "unprivate init", npm test reaches #members', function () {
  this.timeout(300_000);

  for (const [title, given] of Object.entries(CASES)) {
    it(`${title}, on TypeScript ${given.typescript}`, () => {
      const { type, test, rootDir = 'src', include = ['src'], from = '../src/panda.js' } = given;
      const module = from.endsWith('.js') ? 'node16' : 'commonjs';
      const { project, run } = makePackage(given.typescript, {
        'package.json': { name: 'app', type, scripts: { test }, ...given.manifest },
        'tsconfig.json': {
          compilerOptions: {
            target: 'es2020',
            module,
            strict: true,
            skipLibCheck: true,
            types: given.typescript === 7 ? ['node'] : [],
            rootDir,
            outDir: 'dist',
          },
          include,
        },
        'src/panda.ts': SOURCE,
        'test/panda.test.ts': spec(given.head, from),
        ...given.files,
      });
      if (given.prepare) run(...given.prepare);
      const init = run('unprivate', 'init');
      assert.equal(init.status, 0, init.output);
      assert.match(init.output, new RegExp(`TypeScript ${given.typescript}\\.`));
      assert.match(project.succeed('npm', ['test']).output, given.passed);
      assert.equal(fs.existsSync(project.path('dist')), false);

      if (given.typescript !== 7) return;
      assert.equal(run(...(given.production ?? ['tsc'])).status, 0);
      assert.equal(run('unprivate', 'check', 'dist').status, 0);
    });
  }
});
