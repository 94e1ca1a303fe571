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

const TEST_COUNT = 17;

describe('mocks and stubs in real runners', function () {
  this.timeout(120_000);
  installBefore([
    ...[
      'jest@30',
      'vitest@4',
      '@vitest/spy@3',
      'bun@1',
      'jsdom@26',
      'lit@3',
      'mobx@7',
      'reflect-metadata@0.2',
      'rxjs@7',
    ],
    ...['common', 'core', 'testing'].map((name) => `@nestjs/${name}@11`),
  ]);
  const matchers = fs.readFileSync(path.join(root, 'test/e2e/fixtures/mocks/matchers.mjs'), 'utf8');
  const createProject = (imports, files) =>
    new InstalledProject({
      'till.js': transpile(TILL),
      'matchers.js': transpile(matchers, { plain: true }),
      'a.test.js': `${imports}\ndefineTests({ test, expect, spies, unprivate, Till });`,
      ...files,
    });
  const ES_IMPORTS = `
    import * as unprivate from 'unprivate';
    import { defineTests } from './matchers.js';
    import { Till } from './till.js';`;

  it('answer the matchers of Jest', () => {
    const imports = `
      const [unprivate, spies] = [require('unprivate'), jest];
      const { defineTests } = require('./matchers.js');
      const { Till } = require('./till.js');`;
    const project = createProject(imports, {
      'mail/send.js': transpile(`export const send = () => 'real';`),
      'mail/index.js': transpile(`export { send } from './send.js';`),
      're-export.test.js': `test('a re-export', () => {
        const mail = require('./mail/index.js');
        require('unprivate').Reflect.on(mail).stub('send', () => 'fake');
        expect(mail.send()).toBe('fake');
        expect(mail.send).toHaveBeenCalledTimes(1);
      });`,
      'jest.config.json': { transform: {}, resetMocks: true, setupFilesAfterEnv: ['unprivate/jest-setup'] },
    });
    expectRun(project.command('jest', ['--runInBand']), 0, `${TEST_COUNT + 1} passed, ${TEST_COUNT + 1} total`);
  });

  it('answer the matchers of Vitest, and fit NestJS, Lit and MobX', () => {
    const project = createProject(`import { test, expect, vi as spies } from 'vitest';${ES_IMPORTS}`, {
      'libraries.test.ts': `// @vitest-environment jsdom${LIBRARIES}`,
      'mail/send.ts': `export const send = () => 'real';`,
      'mail/index.ts': `export { send } from './send.js';`,
      'tsconfig.json': { compilerOptions: { experimentalDecorators: true, useDefineForClassFields: false } },
      'vitest.config.mjs': `import unprivate from 'unprivate/vitest';
        export default { plugins: [unprivate({ include: ['*.ts'] })] };`,
    });
    expectRun(project.command('vitest', ['run']), 0, `${TEST_COUNT + 4} passed (${TEST_COUNT + 4})`);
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

  it('answer the matchers of Bun', () => {
    const project = createProject(`import { test, expect, jest as spies } from 'bun:test';${ES_IMPORTS}`);
    const bun = project.path('../node_modules/bun/bin/bun.exe');
    expectRun(project.run(bun, ['test', '--preload', 'unprivate/bun']), 0, ` ${TEST_COUNT} pass`);
  });
});
