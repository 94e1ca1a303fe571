import assert from 'node:assert/strict';
import { Reflect } from 'unprivate';
import { load } from '../support/transpile.js';

const TARGETS = ['es2015', 'es2022'];

function outcome(source, options) {
  try {
    return load(source, options).log;
  } catch (error) {
    return error.name;
  }
}

describe('legacy decorators', () => {
  const legacy = { experimentalDecorators: true, emitDecoratorMetadata: true };

  it('see the same targets, keys and metadata', () => {
    const source = `
      export const log = [];
      const Reflect = { metadata: (key, value) => () => void log.push(key, [value].flat().map((type) => type?.name)) };
      const note = (target, key, extra) => void log.push(typeof target, key, typeof extra);
      class Dependency {}
      @note class Service {
        @note private size: number = Number(1);
        #own = new Dependency();
        constructor(@note private dependency: Dependency, { a }: { a: 1 }, label: string = 'x') {}
        @note protected run(@note at: Date): Dependency { return this.#own; }
        static self = Service;
      }
      log.push(Service.name, Service.length, Service.self === Service, Object.keys(new Service(null, { a: 1 })));`;
    for (const target of TARGETS) {
      const plain = outcome(source, { ...legacy, target, plain: true });
      assert.ok(plain.includes('design:paramtypes'));
      assert.deepEqual(outcome(source, { ...legacy, target }), plain);
    }
  });

  it('have the same outcome when their argument mentions a #member', () => {
    for (const place of ['@read(() => Foo.#bar()) class Foo {', 'class Foo { @read(() => Foo.#bar()) m() {}']) {
      const source = `export const log = []; const later = []; const read = (f) => () => void later.push(f);
        ${place} static #bar() { return 1; } }
        log.push(later[0]());`;
      for (const options of TARGETS.flatMap((target) => [{ target }, { target, ...legacy }])) {
        assert.deepEqual(outcome(source, options), outcome(source, { ...options, plain: true }));
      }
    }
  });
});

describe('standard decorators', () => {
  it('run in the same order, on #members too', () => {
    const source = `
      export const log = [];
      function note(value, { kind, name, addInitializer }) {
        log.push('decorate ' + name);
        addInitializer(() => log.push('initialize ' + name));
        if (kind === 'method') return function () { return 'wrapped ' + value.call(this); };
        if (kind === 'field') return (initial) => initial + 1;
      }
      @note class Service {
        @note #count = Number(1);
        @note accessor #mode = String('on');
        @note #run() { return this.#count; }
        @note get #view() { return this.#mode; }
        @note static #make() { return this.name; }
        constructor() { log.push(this.#run(), this.#view, Service.#make()); }
      }
      new Service();`;
    for (const target of TARGETS) {
      const plain = outcome(source, { target, plain: true });
      assert.ok(plain.includes('wrapped 2'));
      assert.deepEqual(outcome(source, { target }), plain);
    }
  });
});

describe('a class that its decorator replaces', () => {
  const REPLACEMENTS = {
    'a subclass': 'class extends type { #added = 2; }',
    'a proxy': 'new Proxy(type, {})',
    itself: 'Object.seal(type)',
  };
  for (const [name, replacement] of Object.entries(REPLACEMENTS)) {
    it(`by ${name} stays open`, () => {
      for (const head of ['export class Service', 'export default class']) {
        const source = `const replace = (type) => ${replacement};
          @replace ${head} { #own = Number(1); constructor() { throw new Error('ran'); } #get() { return this.#own; } }`;
        for (const options of TARGETS.flatMap((target) => [{ target }, { target, experimentalDecorators: true }])) {
          const exports = load(source, options);
          assert.equal(Reflect.on(exports.Service ?? exports.default).invoke('#get'), 1);
        }
      }
    });
  }
});
