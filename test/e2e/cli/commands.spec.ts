import assert from 'node:assert/strict';
import { typedProject } from '../../transformer/cli/typed-project.js';
import { makePackage } from './workspaces.js';

const pick = ({ status, output }) => ({ status, output });

describe('the installed command', function () {
  this.timeout(300_000);

  for (const typescript of [5, 7]) {
    it(`gives types that hold under TypeScript ${typescript}, before and after "types"`, () => {
      const before = makePackage(typescript, typedProject('before'));
      assert.match(before.run('tsc', '-v').output, new RegExp(`^Version ${typescript}\\.`));
      assert.deepEqual(pick(before.run('tsc', '-p', 'tsconfig.test.json')), { status: 0, output: '' });

      const { run } = makePackage(typescript, { ...typedProject('after'), 'package.json': { type: 'module' } });
      assert.equal(run('unprivate', 'types').status, 0);
      assert.deepEqual(pick(run('tsc', '-p', 'tsconfig.test.json')), { status: 0, output: '' });
    });
  }

  it('builds for TypeScript 7, and finds that build after Vite and Terser have been through it', () => {
    const { run } = makePackage(7, {
      'package.json': { type: 'module' },
      'tsconfig.json': {
        compilerOptions: { module: 'nodenext', lib: ['es2022'], rootDir: 'src', outDir: 'clean' },
        include: ['src'],
      },
      'tsconfig.test.json': {
        extends: './tsconfig.json',
        compilerOptions: { outDir: 'transformed', plugins: [{ transform: 'unprivate/transformer' }] },
      },
      'src/main.ts': 'export class Panda { #bamboo = 1; eat() { return this.#bamboo; } }',
      'vite.config.js': `export default ({ mode }) => ({ build: {
        outDir: mode + '-bundle', sourcemap: true, lib: { entry: mode + '/main.js', name: 'app', fileName: 'app', formats: ['umd'] },
        minify: 'terser', terserOptions: { compress: { passes: 3, unsafe: true }, mangle: { properties: true }, format: { quote_style: 1 } } } });`,
    });
    assert.equal(run('tsc').status, 0);
    assert.deepEqual(pick(run('unprivate', 'build')), { status: 0, output: '' });
    for (const mode of ['clean', 'transformed']) assert.equal(run('vite', 'build', '--mode', mode).status, 0);
    assert.equal(run('unprivate', 'check', 'clean-bundle').status, 0);
    const { status, output } = run('unprivate', 'check', 'transformed-bundle');
    assert.match(output, /^ {2}transformed-bundle\/app\.umd\.cjs$/m);
    assert.equal(status, 1);
  });
});
