import { HEADS } from './sample-tests.js';

const TSCONFIG = {
  target: 'es2020',
  module: 'node16',
  lib: ['es2020'],
  types: [],
  esModuleInterop: true,
  skipLibCheck: true,
  outDir: 'dist',
};
export const tsconfig = (include = ['src'], options = {}) => ({
  compilerOptions: { ...TSCONFIG, ...options },
  include,
});

const MOCHA = { installation: 5, head: HEADS.globals };
const JEST = { installation: 5, head: HEADS.globals, from: '../src/panda' };
const VITEST = { installation: 7, head: HEADS.vitest, manifest: { type: 'module' } };

/**
 * Small projects, one for each way to run tests.
 * - `tests` are the test files, and `packages` the folders that hold a source and tests.
 * - `scripts` all run tests. `edited` are the scripts as `init` must leave them, where that differs.
 */
export const SHAPES = {
  'Mocha with ts-node under nyc, and a YAML config': {
    ...MOCHA,
    from: '../src/panda',
    scripts: { test: 'nyc --reporter=none mocha "test/*.ts"' },
    files: { '.mocharc.yml': '# Ours\nrequire: ts-node/register\n' },
  },
  'Mocha after tsc, from two scripts': {
    ...MOCHA,
    tests: ['src/panda.test.ts'],
    from: './panda.js',
    scripts: { test: 'tsc && mocha', 'test:ci': 'npm run build && mocha --forbid-only' },
    files: { '.mocharc.cjs': "module.exports = { spec: 'dist/*.test.js' };" },
  },
  'Mocha with a solution-style tsconfig': {
    ...MOCHA,
    tests: ['src/panda.test.ts'],
    from: './panda.js',
    build: 'tsc -b',
    scripts: { test: 'tsc -b && mocha dist/*.test.js' },
    files: {
      'tsconfig.json': { files: [], references: [{ path: './src' }] },
      'src/tsconfig.json': tsconfig(['.'], { outDir: '../dist' }),
    },
  },
  'an npm workspace whose packages inherit the Mocha config and the tsconfig': {
    ...MOCHA,
    installation: 7,
    packages: ['packages/a', 'packages/b'],
    manifest: { workspaces: ['packages/*'] },
    scripts: { test: 'npm test --workspaces' },
    files: {
      '.mocharc.json': { spec: 'test/*.ts', 'node-option': ['import=tsx'] },
      'tsconfig.json': tsconfig(['packages/*/src'], { rootDir: 'packages' }),
      'packages/a/package.json': { name: 'a', scripts: { test: 'mocha' } },
      'packages/b/package.json': { name: 'b', type: 'module', scripts: { test: 'mocha' } },
    },
  },
  'node:test with tsx': {
    installation: 7,
    head: HEADS.node,
    manifest: { type: 'module' },
    scripts: { test: 'tsx --test test/*.test.ts' },
    edited: { test: 'tsx --import unprivate/node-test --test test/*.test.ts' },
  },
  'node:test in plain JavaScript': {
    installation: 7,
    head: HEADS.node,
    manifest: { type: 'module' },
    source: 'src/panda.js',
    tests: ['test/panda.test.js'],
    build: "node -e \"fs.cpSync('src', 'dist', { recursive: true })\"",
    scripts: { test: 'node --test' },
    edited: { test: 'node --import unprivate/node-test --test' },
    files: { 'tsconfig.json': undefined },
  },
  "Vitest in Vite's config": {
    ...VITEST,
    build: 'vite build',
    scripts: { test: 'vitest run' },
    files: {
      'vite.config.ts': "export default { build: { lib: { entry: 'src/panda.ts', formats: ['es'], fileName: 'a' } } };",
    },
  },
  'Vitest projects in a pnpm workspace, with a computed config': {
    ...VITEST,
    packages: ['packages/a', 'packages/b'],
    scripts: { test: 'vitest run' },
    files: {
      'pnpm-workspace.yaml': "packages:\n  - 'packages/*'\n",
      'tsconfig.json': tsconfig(['packages/*/src'], { rootDir: 'packages' }),
      'vitest.config.js':
        "const make = (projects) => ({ test: { projects } });\nexport default make(['packages/*']);\n",
      'packages/a/package.json': { name: 'a', type: 'module' },
      'packages/b/package.json': { name: 'b', type: 'module' },
      'packages/b/vitest.config.js': 'export default { test: { name: "own" } };',
    },
  },
  'Jest with the preset of ts-jest, and a second config in another script': {
    ...JEST,
    tests: ['test/panda.test.ts', 'e2e/panda.e2e.ts'],
    manifest: { jest: { preset: 'ts-jest' } },
    scripts: { test: 'jest -i', 'test:e2e': 'jest -i --config e2e/jest.json' },
    files: {
      'tsconfig.json': tsconfig(['src'], { module: 'commonjs', isolatedModules: true }),
      'e2e/jest.json': { rootDir: '.', testRegex: '\\.e2e\\.ts$', transform: { '\\.ts$': ['@swc/jest', {}] } },
    },
  },
  'Jest projects from an async function, as next/jest makes one, with Babel': {
    ...JEST,
    tests: ['test/panda.test.ts', 'server/panda.server.ts'],
    scripts: { test: 'jest -i' },
    files: {
      'babel.config.json': {
        presets: [['@babel/preset-env', { targets: { node: 'current' } }], '@babel/preset-typescript'],
      },
      'jest.config.js': `const project = (name) => ({ displayName: name, testMatch: ['**/*.' + name + '.ts'] });
const create = (config) => async () => config;
module.exports = create({ projects: ['test', 'server'].map(project) });`,
    },
  },
  'AVA in plain JavaScript, in a Yarn workspace': {
    installation: 5,
    head: HEADS.ava,
    packages: ['libs/a'],
    source: 'src/panda.js',
    tests: ['test/panda.js'],
    manifest: { workspaces: { packages: ['libs/*'] } },
    build: "node -e \"fs.cpSync('libs/a/src', 'dist', { recursive: true })\"",
    scripts: { test: 'npm test --workspaces' },
    files: {
      'tsconfig.json': undefined,
      'libs/a/package.json': { name: 'a', type: 'module', scripts: { test: 'ava' } },
    },
  },
  tap: {
    installation: 'tap',
    head: HEADS.tap,
    manifest: { type: 'module' },
    scripts: { test: 'tap --reporter=tap --disable-coverage' },
  },
  'Jasmine with ts-node': {
    ...MOCHA,
    from: '../src/panda',
    scripts: { test: 'jasmine' },
    files: {
      'spec/support/jasmine.json': { spec_files: ['test/*.ts'], requires: ['ts-node/register'], jsLoader: 'require' },
    },
  },
  'bun test': { installation: 7, head: HEADS.bun, scripts: { test: 'bun test' } },
  'deno test': {
    installation: 7,
    head: HEADS.deno,
    manifest: { type: 'module', devDependencies: { unprivate: '*' } },
    from: '../src/panda.ts',
    scripts: { test: 'deno test -A --no-check' },
    edited: { test: 'deno test --preload npm:unprivate/node-test -A --no-check' },
  },
  'ng test': {
    installation: 'angular',
    head: HEADS.vitest,
    tests: ['src/panda.spec.ts'],
    from: './panda',
    withModules: false,
    build: 'tsc -p tsconfig.app.json',
    scripts: { test: 'ng test --watch=false' },
    files: {
      'tsconfig.json': {
        compilerOptions: { target: 'es2022', module: 'preserve', skipLibCheck: true, outDir: 'dist' },
        files: [],
      },
      'tsconfig.app.json': { extends: './tsconfig.json', files: ['src/panda.ts'] },
      'tsconfig.spec.json': { extends: './tsconfig.json', include: ['src'] },
      'angular.json': {
        version: 1,
        cli: { analytics: false },
        projects: {
          app: {
            projectType: 'application',
            root: '',
            sourceRoot: 'src',
            architect: {
              build: {
                builder: '@angular/build:application',
                options: { browser: 'src/panda.ts', tsConfig: 'tsconfig.app.json' },
                configurations: { development: { optimization: false } },
              },
              test: { builder: '@angular/build:unit-test' },
            },
          },
        },
      },
    },
  },
};
