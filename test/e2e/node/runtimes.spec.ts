import fs from 'node:fs';
import { PANDA, PANDA_CJS, withPlugin } from '../../transformer/integrations/samples.js';
import { expectRun } from '../integrations/installation.js';
import { installLoadersBefore, LoaderProject, locateCommand } from './installation.js';

const SOURCES = {
  'tsconfig.test.json': withPlugin({ modules: ['src'] }),
  'src/food.ts': `export enum Food { Bamboo }\nexport const here = import.meta.url;`,
  'src/panda.ts': `${PANDA}export { Food } from './food.ts';\nconst secret = 7;\nexport const url = import.meta.url;`,
  'src/view.tsx': `const h = (tag: string) => tag;\nexport class View { #tag = <b />; }`,
  'src/plain.cjs': PANDA_CJS,
};

/** Defines tests with the runtime's own `test`. */
const TESTS = `
  import assert from 'node:assert/strict';
  import { createMock, expects, expose, finishTest, once, Reflect, StreamWrapper, that } from 'unprivate';
  import { Food, Panda, url } from './src/panda.ts';
  import * as pandas from './src/panda.ts';
  import plain from './src/plain.cjs';
  import { View } from './src/view.tsx';

  test('reflects', () => {
    assert.equal(Reflect.on(new Panda()).setProperty('#bamboo', 3).getInstance().eat(), 'chewed 3');
    assert.equal(Reflect.on(Panda).members().find(({ name }) => name === 'name')?.visibility, 'private');
    assert.equal(Reflect.on(plain.Panda).getProperty('#bamboo'), 1);
    assert.equal(Reflect.onModule(pandas).getProperty('secret'), 7);
    assert.equal(expose(new View())['#tag'], 'b');
  });
  test('keeps what the file knows of itself', () => {
    assert.deepEqual([Food.Bamboo, url.endsWith('/src/panda.ts')], [0, true]);
    assert.throws(() => new Panda().choke(), ({ stack }) => stack.includes('panda.ts:11:'));
  });
  test('asserts', () => {
    that(new Panda()).isEqual(new Panda());
    assert.throws(() => that(Reflect.on(new Panda()).setProperty('#bamboo', 2).getInstance()).isEqual(new Panda()), /#bamboo/);
  });
  test('verifies mocks and undoes stubs', () => {
    Reflect.on(Panda).stub('#chew', () => 'gulped');
    assert.equal(new Panda().eat(), 'gulped 1');
    const mock = createMock(Panda);
    expects(mock, once()).method('eat');
    assert.throws(() => finishTest(), /eat/);
    assert.equal(new Panda().eat(), 'chewed 1');
  });
  test('says what needs Node', () => {
    assert.throws(() => StreamWrapper.setStreamOverrides({ 'a.txt': 'text' }), /needs Node/);
  });`;

/** Only the runner's hooks can fail this test. */
const UNMET = `
  import { createMock, expects, once } from 'unprivate';
  import { Panda } from './src/panda.ts';
  test('expects a call', () => void expects(createMock(Panda), once()).method('eat'));`;

describe('unprivate in other runtimes', () => {
  installLoadersBefore();

  it('works in Bun', () => {
    const project = new LoaderProject({
      ...SOURCES,
      'tsconfig.json': { compilerOptions: { jsx: 'react', jsxFactory: 'h' } },
      'bunfig.toml': '[test]\npreload = ["unprivate/bun"]\n',
      'panda.test.ts': `import { test } from 'bun:test';${TESTS}`,
    });
    expectRun(project.run(locateCommand('bun'), ['test']), 0, '5 pass');
    project.write({ 'unmet.test.ts': `import { test } from 'bun:test';${UNMET}` });
    expectRun(project.run(locateCommand('bun'), ['test', 'unmet']), 1, /eat.*once|once.*eat/s);
  });

  it('fails Bun and Deno for an unmet expectation, also with no preload', () => {
    const project = new LoaderProject({
      ...SOURCES,
      'package.json': { type: 'module', devDependencies: { unprivate: '*' } },
      'bun.test.ts': `import { test } from 'bun:test';${UNMET}`,
      'deno.ts': `const { test } = Deno;${UNMET}`,
    });
    fs.symlinkSync(project.path('../node_modules/unprivate'), project.path('node_modules/unprivate'), 'junction');
    expectRun(project.run(locateCommand('bun'), ['test']), 1, 'after the tests had ended');
    expectRun(project.command('deno', ['test', '-RE', '--no-check', 'deno.ts']), 1, 'after the tests had ended');
  });

  it('works in Deno', () => {
    const project = new LoaderProject({
      ...SOURCES,
      'package.json': { type: 'module', devDependencies: { unprivate: '*' } },
      'deno.json': { compilerOptions: { jsx: 'react', jsxFactory: 'h' } },
      'panda.test.ts': `const { test } = Deno;${TESTS}`,
    });
    fs.symlinkSync(project.path('../node_modules/unprivate'), project.path('node_modules/unprivate'), 'junction');
    const args = ['test', '--allow-read', '--allow-env', '--no-check', '--preload', 'npm:unprivate/register'];
    expectRun(project.command('deno', [...args, '--allow-write']), 0, '5 passed');
    expectRun(project.command('deno', [...args, '--filter', 'reflects']), 0, '1 passed');
    project.write({ 'unmet.ts': `import { test } from 'node:test';${UNMET}` });
    const hooked = [...args.slice(0, -1), 'npm:unprivate/node-test', 'unmet.ts'];
    expectRun(project.command('deno', hooked), 1, /eat.*once|once.*eat/s);
    project.write({ 'unmet.ts': `const { test } = Deno;${UNMET}` });
    expectRun(project.command('deno', hooked), 1, /eat.*once|once.*eat/s);
  });
});
