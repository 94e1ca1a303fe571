import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { root } from '../support/project.js';
import { transpile } from '../support/transpile.js';
import { expectRun, InstalledProject, installBefore } from './integrations/installation.js';

const TILL = `export class Till {
  #price(count: number) { return count * 2; }
  total(count: number) { return this.#price(count); }
}`;

const LIBRARIES = `
  import { Inject, Injectable } from '@nestjs/common';
  import { Test } from '@nestjs/testing';
  import { html, LitElement } from 'lit';
  import { customElement, property } from 'lit/decorators.js';
  import { configure, makeAutoObservable } from 'mobx';
  import { createMock, Reflect } from 'unprivate';
  import { expect, test } from 'vitest';
  import * as mail from './mail/index.js';

  test('NestJS', async () => {
    class Clock { now() { return 1; } }
    @Injectable() class Desk { constructor(@Inject('POST') readonly post: any, @Inject(Clock) readonly clock: Clock) {} }
    const module = await Test.createTestingModule({ providers: [Desk] }).useMocker(createMock).compile();
    await module.init();
    module.get(Desk).post.send('letter');
    expect(module.get('POST').send).toHaveBeenCalledWith('letter');
    expect(module.get(Desk).clock.now()).toBeUndefined();
  });

  test('Lit', () => {
    class Unregistered extends LitElement { @property() label = 'a'; @property() parts = [html\`<b></b>\`]; }
    @customElement('x-tag') class Tag extends Unregistered {}
    for (const type of [Tag, class extends Unregistered {}]) expect(createMock(type, { label: 'b' }).label).toBe('b');
    expect(Reflect.on(Tag, { initializers: false }).getInstance().label).toBeUndefined();
  });

  test('a module namespace', () => {
    Reflect.on(mail).stub('send', () => 'fake');
    expect(mail.send()).toBe('fake');
    expect(mail.send).toHaveBeenCalledTimes(1);
  });

  test('MobX', () => {
    class Store { constructor() { makeAutoObservable(this, {}, { autoBind: true }); } add() { return 'real'; } }
    expect(() => Reflect.on(new Store()).stub('add')).toThrow(/non-configurable.*\\n.*safeDescriptors/);
    configure({ safeDescriptors: false });
    const store = new Store();
    Reflect.on(store).stub('add', () => 'fake');
    expect(store.add()).toBe('fake');
  });`;

/** Runs with one of the options that clear, reset or restore all mocks before each test. */
const OPTION_TESTS = `
  const { createMock, Reflect } = unprivate;
  const [mock, till] = [createMock(), new Till()];
  beforeAll(() => {
    mock.send.mockReturnValue('set');
    mock.send();
    Reflect.on(till).stub('#price', () => 'fake');
  });
  test('what the hook has left', () => {
    console.log(['left:', mock.send.mock.calls.length, String(mock.send()), till.total(1)].join(' '));
  });`;

const CONCURRENT_TESTS = `
  let arrived = 0;
  for (const turn of [1, 2, 3]) {
    test.concurrent('a test that starts leaves the mocks of the running ones alone', async () => {
      const own = createMock();
      own.send.mockReturnValue(turn);
      own.send();
      Reflect.on(Till).stub('#price', () => turn);
      arrived++;
      // Two run at a time, so the third starts while the second is waiting.
      while (arrived < Math.min(turn + 1, 3)) await new Promise((resolve) => setTimeout(resolve, 5));
      expect([own.send.mock.calls.length, own.send(), new Till().total(1)]).toEqual([1, turn, turn]);
    });
  }`;

const AUTOMOCK_TESTS = `
  test('a stub reaches the instances of an automocked class, made before or after it', () => {
    const before = new Till();
    const stub = unprivate.Reflect.on(Till).stub('total', () => 'fake');
    const after = new Till();
    expect([before.total(1), after.total(2), stub.calls]).toEqual(['fake', 'fake', [[1], [2]]]);
    stub.restore();
    expect([before.total(1), after.total(1), new Till().total(1)]).toEqual([REAL, REAL, REAL]);
  });
  test('a spy lets the method of an automocked class work', () => {
    const spy = unprivate.Reflect.on(Till).spy('total');
    Till.prototype.total.mockClear();
    expect([new Till().total(1), spy.calls]).toEqual([REAL, [[1]]]);
    expect(Till.prototype.total).toHaveBeenCalledTimes(1);
  });`;

const SNAPSHOT =
  /Symbol\(\[Mock Till\]\)[^]*"id": 1,\s+Symbol\(unprivate mock\): Symbol\(\[Mock\]\)[^]*\[MockFunction mock\]/;

const TEST_COUNT = 23;
const NODE_RUNNER_COUNT = 3;

describe('mocks and stubs in real runners', function () {
  this.timeout(120_000);
  installBefore([
    ...[
      'jest@30',
      'vitest@4',
      '@vitest/spy@3',
      'bun@1',
      'jasmine@5',
      'jsdom@26',
      'lit@3',
      'mobx@7',
      'reflect-metadata@0.2',
      'rxjs@7',
    ],
    ...['common', 'core', 'testing'].map((name) => `@nestjs/${name}@11`),
  ]);
  const readFixture = (name) => fs.readFileSync(path.join(root, 'test/e2e/fixtures/mocks', name), 'utf8');
  const createProject = (imports, files, definers = ['defineTests', 'defineResetTests', 'defineNodeRunnerTests']) =>
    new InstalledProject({
      'till.js': transpile(TILL),
      'matchers.js': transpile(readFixture('matchers.mjs') + readFixture('resets.mjs'), { plain: true }),
      'a.test.js': [
        imports,
        ...definers.map((name) => `matchers.${name}({ test, expect, spies, unprivate, Till });`),
      ].join('\n'),
      ...files,
    });
  const ES_IMPORTS = `
    import * as unprivate from 'unprivate';
    import * as matchers from './matchers.js';
    import { Till } from './till.js';`;
  const VITEST_IMPORTS = `import { beforeAll, test, expect, vi, vi as spies } from 'vitest';${ES_IMPORTS}`;
  const JEST_IMPORTS = `
    const [unprivate, spies] = [require('unprivate'), jest];
    const matchers = require('./matchers.js');
    const { Till } = require('./till.js');`;
  const JEST_CONFIG = { transform: {}, setupFilesAfterEnv: ['unprivate/jest-setup'] };
  const readSnapshots = (project) => fs.readFileSync(project.path('__snapshots__/a.test.js.snap'), 'utf8');

  it('answer the matchers of Jest', () => {
    const project = createProject(JEST_IMPORTS, {
      'automock.test.js': `jest.mock('./till.js');${JEST_IMPORTS} const REAL = undefined;${AUTOMOCK_TESTS}`,
      'mail/send.js': transpile(`export const send = () => 'real';`),
      'mail/index.js': transpile(`export { send } from './send.js';`),
      're-export.test.js': `test('a re-export', () => {
        const mail = require('./mail/index.js');
        require('unprivate').Reflect.on(mail).stub('send', () => 'fake');
        expect(mail.send()).toBe('fake');
        expect(mail.send).toHaveBeenCalledTimes(1);
      });`,
      'jest.config.json': { ...JEST_CONFIG, resetMocks: true },
    });
    const count = TEST_COUNT + NODE_RUNNER_COUNT + 3;
    expectRun(project.command('jest', ['--runInBand', '--ci=false']), 0, `${count} passed, ${count} total`);
    assert.match(readSnapshots(project), SNAPSHOT);
  });

  for (const [jestOption, vitestOption, left] of [
    ['clearMocks', 'clearMocks', /left: 0 set fake/],
    ['resetMocks', 'mockReset', /left: 0 undefined fake/],
    // Whether it also resets depends on the version.
    ['restoreMocks', 'restoreMocks', /left: (1 set|0 undefined) 2/],
  ]) {
    it(`follow the option ${jestOption} of Jest`, () => {
      const config = { ...JEST_CONFIG, [jestOption]: true };
      const project = createProject(JEST_IMPORTS + OPTION_TESTS, { 'jest.config.json': config }, []);
      expectRun(project.command('jest', ['--runInBand']), 0, left);
    });

    it(`follow the option ${vitestOption} of Vitest, also in concurrent tests`, () => {
      const test = {
        setupFiles: ['unprivate/vitest-setup'],
        maxConcurrency: 2,
        clearMocks: false,
        [vitestOption]: true,
      };
      const files = { 'vitest.config.mjs': `export default ${JSON.stringify({ test })};` };
      const project = createProject(VITEST_IMPORTS + OPTION_TESTS + CONCURRENT_TESTS, files, []);
      expectRun(project.command('vitest', ['run']), 0, left, '4 passed (4)');
    });
  }

  it('answer the matchers of Vitest, and fit NestJS, Lit and MobX', () => {
    const automock = (options, real) =>
      `${VITEST_IMPORTS.replace('till.js', 'till-source.ts')} const REAL = ${real};
      vi.mock('./till-source.ts', ${options});${AUTOMOCK_TESTS}`;
    const project = createProject(VITEST_IMPORTS, {
      'till-source.ts': TILL,
      'automock.test.js': automock('{}', undefined),
      'autospy.test.js': automock('{ spy: true }', 2),
      'libraries.test.ts': `// @vitest-environment jsdom${LIBRARIES}`,
      'mail/send.ts': `export const send = () => 'real';`,
      'mail/index.ts': `export { send } from './send.js';`,
      'tsconfig.json': { compilerOptions: { experimentalDecorators: true, useDefineForClassFields: false } },
      'vitest.config.mjs': `import unprivate from 'unprivate/vitest';
        export default { plugins: [unprivate({ include: ['*.ts'] })] };`,
    });
    const count = TEST_COUNT + NODE_RUNNER_COUNT + 8;
    expectRun(project.command('vitest', ['run', '--update']), 0, `${count} passed (${count})`);
    assert.match(readSnapshots(project), SNAPSHOT);
  });

  it('can be wrapped by the spyOn() of Vitest 3', () => {
    const script = `
      import { spyOn } from '@vitest/spy';
      import { createMock } from 'unprivate';
      const date = createMock(Date);
      const spy = spyOn(date, 'getTime').mockReturnValue(3);
      console.log('got', String(date.getTime()), 'in', String(spy.mock.calls.length));`;
    expectRun(new InstalledProject({ 'spy.mjs': script }).node(['spy.mjs']), 0, 'got 3 in 1');
  });

  it('answer the matchers of Jasmine', () => {
    const project = new InstalledProject({ 'a.spec.mjs': readFixture('jasmine.spec.mjs') });
    const run = project.command('jasmine', ['--require=unprivate/jasmine', 'a.spec.mjs']);
    expectRun(run, 3, '4 specs, 1 failure', 'checkout: Expected spy Till.total to have been called.');
  });

  it('answer the matchers of Bun', () => {
    const imports = `import { test, expect, jest as spies } from 'bun:test';${ES_IMPORTS}`;
    const project = createProject(imports, {}, ['defineTests', 'defineResetTests']);
    const bun = project.path('../node_modules/bun/bin/bun.exe');
    expectRun(project.run(bun, ['test', '--preload', 'unprivate/bun']), 0, ` ${TEST_COUNT} pass`);
  });
});
