import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';
import { finishTest, Reflect } from 'unprivate';
import { evaluate } from '../../support/transpile.js';
import { rewriteSource } from '../../transformer/back-ends.js';
import { install, requireInstalled, runBabel } from './compilers.js';

function rewrite(source, name) {
  return rewriteSource(source, install().path(name), { modules: true }).code;
}

describe('rewritten text, for tools that read declarations,', function () {
  this.timeout(300_000);
  before(install);
  afterEach(() => finishTest());

  it('needs no Babel plugin for static blocks', () => {
    const source = 'class A { static self = this; #x = 1; } exports.all = [A, class { #y = 2; }];';
    const { all } = evaluate(
      runBabel(rewrite(source, 'plain.js'), { plugins: ['@babel/plugin-transform-class-properties'] }),
    );
    assert.deepEqual(
      all.map((type) => Reflect.on(type).snapshot()),
      [{ '#x': 1 }, { '#y': 2 }],
    );
  });

  it('is accepted in a jest.mock factory', () => {
    const source = `
      const LIMIT = 3;
      jest.mock('./mailer', () => ({ Mailer: class { #sent = Array(LIMIT); #log() {} send() { this.#log(); } } }));`;
    const code = runBabel(rewrite(source, 'mailer.test.js'), { plugins: ['babel-plugin-jest-hoist'] });
    assert.match(code, /^const LIMIT = 3;\s+_getJestObj\(\)\.mock/);
  });

  for (const generate of ['client', 'server']) {
    it(`keeps Svelte's runes, compiled for the ${generate}`, async () => {
      const source = `
        export const settings = $state({ step: 1 });
        let total = $state(0);
        const doubled = $derived(total * 2);
        export const read = () => doubled;
        const fail = () => { throw new Error('ran'); };
        export class Counter {
          #count = $state(Number('1'));
          twice = $derived(this.#count * 2);
          constructor() { fail(); this.label = $state(fail()); fail(); }
        }`;
      const name = `${generate}.svelte.js`;
      const { js } = requireInstalled('svelte/compiler').compileModule(rewrite(source, name), {
        filename: name,
        generate,
        dev: generate === 'client',
      });
      const namespace = await import(
        pathToFileURL(
          install()
            .write({ [`${generate}.mjs`]: js.code })
            .path(`${generate}.mjs`),
        ).href
      );
      assert.equal(Reflect.on(namespace.Counter).getProperty('#count'), 1);
      const counter = Reflect.on(namespace.Counter).setProperties({ '#count': 4, label: 'a' }).getInstance();
      assert.deepEqual([counter.twice, counter.label], [8, 'a']);
      assert.deepEqual(Object.keys(counter), generate === 'client' ? [] : ['label']);
      const module = Reflect.onModule(namespace).setProperty('total', 5);
      assert.equal(namespace.read(), 10);
      assert.throws(() => module.setProperty('settings', {}), /Svelte/);
    });
  }
});
