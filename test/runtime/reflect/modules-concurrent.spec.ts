import assert from 'node:assert/strict';
import { linkProject } from '../../support/project.js';

const PRICE = 'const TAX = 2; const rate = () => TAX; export const price = (n: number) => n * rate();';

const SPEC = `
  import assert from 'node:assert/strict';
  import { describe, it } from 'node:test';
  import { setTimeout } from 'node:timers/promises';
  import { Reflect } from 'unprivate';
  import { price } from './price.js';

  describe('stubs', { concurrency: true }, () => {
    for (const rate of [3, 4]) {
      it('see their own rate', async () => {
        Reflect.onModule('./price.js').stub('rate', () => rate);
        await setTimeout(20);
        assert.equal(price(1), rate);
      });
    }
  });

  describe('assignments', { concurrency: true }, () => {
    it('hold for the first test', async () => {
      Reflect.onModule('./price.js').setProperty('TAX', 5);
      await setTimeout(50);
      assert.equal(price(1), 5);
    });
    it('are refused to the second', () => {
      assert.throws(() => Reflect.onModule('./price.js').setProperty('TAX', 6), /set by ".*hold for the first test"/);
    });
  });

  it('has undone all', () => assert.equal(price(1), 2));`;

describe('Reflect.onModule in tests that run at the same time', () => {
  it('gives each its own stub, and refuses a second value for a variable', () => {
    const plugins = [{ transform: 'unprivate/transformer', modules: 'price.ts' }];
    const project = linkProject({
      'package.json': { type: 'module' },
      'tsconfig.test.json': { compilerOptions: { target: 'es2022', module: 'nodenext', plugins } },
      'price.ts': PRICE,
      'price.spec.ts': SPEC,
    });
    const args = ['--import', 'unprivate/node-test', '--test-reporter=tap', 'price.spec.ts'];
    assert.match(project.succeed(process.execPath, args).stdout, /# pass 5/);
  });
});
