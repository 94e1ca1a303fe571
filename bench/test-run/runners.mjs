// Each runner as a project has it before `unprivate init`.
const COMMON = ['typescript@6', `@types/node@${parseInt(process.versions.node)}`];

const tsconfig = (options = {}) => ({
  compilerOptions: { target: 'es2022', module: 'node16', strict: true, skipLibCheck: true, rootDir: '.', ...options },
  include: ['src', 'test'],
});

const EMITTING_TSCONFIG = tsconfig({ outDir: 'build', sourceMap: true, types: ['node', 'mocha'] });

const BUILT_TESTS = '--reporter dot "build/test/*.test.js"';

export const RUNNERS = {
  vitest: {
    title: 'Vitest',
    // Vitest 5 needs Node 22.
    packages: [`vitest@${parseInt(process.versions.node) >= 22 ? 5 : 4}`, ...COMMON],
    script: 'vitest run',
    files: { 'vitest.config.mjs': 'export default { test: { globals: true } };\n', 'tsconfig.json': tsconfig() },
    summary: 'passed',
    pairs: 5,
  },
  jest: {
    title: 'Jest with swc',
    packages: ['jest@30', '@swc/core@1', '@swc/jest@0.2', ...COMMON],
    script: 'jest',
    files: {
      'jest.config.js': "module.exports = { transform: { '\\\\.ts$': '@swc/jest' } };\n",
      'tsconfig.json': tsconfig(),
    },
    summary: 'passed',
    pairs: 7,
  },
  mocha: {
    title: 'Mocha with tsx',
    packages: ['mocha@12', 'tsx@4', ...COMMON],
    script: 'mocha',
    files: {
      '.mocharc.json': { require: ['tsx'], spec: ['test/*.test.ts'], reporter: 'dot' },
      'tsconfig.json': tsconfig(),
    },
    summary: 'passing',
    pairs: 11,
  },
  tsc: {
    title: '`tsc`, then Mocha',
    packages: ['mocha@12', '@types/mocha@10', ...COMMON],
    script: `tsc && mocha ${BUILT_TESTS}`,
    files: { 'tsconfig.json': EMITTING_TSCONFIG },
    summary: 'passing',
    pairs: 3,
    cases: ['cold', 'warm'],
  },
  tspc: {
    title: '`tspc`, then Mocha',
    packages: ['mocha@12', '@types/mocha@10', 'ts-patch@3', ...COMMON],
    script: `tspc && mocha ${BUILT_TESTS}`,
    files: { 'tsconfig.json': EMITTING_TSCONFIG },
    summary: 'passing',
    pairs: 7,
    // It compiles every file in each run. Its only cache is ts-patch's patched compiler.
    cases: ['warm'],
    // `init` does not write this set-up, so it is made as docs/setup.md says.
    byHand: {
      script: `tspc -p tsconfig.test.json && mocha -r unprivate/mocha ${BUILT_TESTS}`,
      files: {
        'tsconfig.test.json': {
          extends: './tsconfig.json',
          compilerOptions: { plugins: [{ transform: 'unprivate/transformer' }] },
        },
      },
    },
  },
};
