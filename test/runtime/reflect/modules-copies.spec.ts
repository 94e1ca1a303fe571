import assert from 'node:assert/strict';
import { finishTest, Reflect, that } from 'unprivate';
import { ModuleProject, SET_UPS } from '../../transformer/module-project.js';
import { collectWarnings } from './module-support.js';

const FUNCTIONS = `
  import { EventEmitter } from 'node:events';
  export const log = [];
  export function plain(this: unknown, a: number) { return [this, a]; }
  export const arrow = (a: number, b?: number, ...rest: number[]) => ({ a, b, rest });
  export async function later(a: number) { log.push('later'); return a; }
  export function withDefault(a = log.push('default')) { return a; }
  export const defaulted = (a = 1) => a;
  export const pattern = ({ a }: any) => a;
  export function* numbers() { yield 1; }
  export function Legacy(this: any, a: number) { this.a = a; }
  export const made = ((f) => () => f())(() => 'real');
  export let swapped = function () { return 'first'; };
  export const table = { plain, arrow, later, withDefault, defaulted, pattern, numbers, Legacy, made, swapped };
  swapped = function () { return 'second'; };
  function listener() { log.push('heard'); }
  export const bus = new EventEmitter().on('ping', listener);
  export const stop = () => bus.off('ping', listener);
  export const twice = (a: number) => table.plain(a);`;

const CLASSES = `
  export const log = [];
  export class Client { kind = 'real'; static create() { return new Client(); } static clone() { return new this(); } }
  export class Pool {
    static #shared: Pool;
    static #count = 0;
    #items = new Map();
    constructor(size = 1) { if (size < 0) throw new Error('negative'); log.push('built'); }
    static shared() { return (this.#shared ??= new this(2)); }
    static get count() { return this.#count; }
    static set count(value) { this.#count = value; }
    size() { return this.#items.size; }
  }
  export class BigPool extends Pool {}
  export const registry = new Map([[Pool, 'pool']]);
  export const table = { Client, Pool, BigPool };`;

for (const setUp of SET_UPS) {
  describe(`a stub of a module's function, for ${setUp.title},`, () => {
    let app, module;
    before(async () => {
      app = await new ModuleProject(setUp, { 'app.ts': FUNCTIONS }, { names: ['listener'] }).load('app.js');
      module = Reflect.onModule(app);
    });
    afterEach(async () => {
      await finishTest();
      app.log.length = 0;
    });

    it('answers calls through a copy, until the test ends', async () => {
      const stubs = ['plain', 'arrow', 'later'].map((name) => module.stub(name, () => name));
      module.stub(
        'Legacy',
        class {
          a = 'fake';
        },
      );
      const { table } = app;
      const results = [table.plain(1, 2), table.arrow(1), await table.later(1), new table.Legacy(1).a];
      assert.deepEqual(results, ['plain', 'arrow', 'later', 'fake']);
      assert.deepEqual([...stubs.map(({ calls }) => calls), app.log], [[[1, 2]], [[1]], [[1]], []]);
      await finishTest();
      assert.deepEqual([table.plain(1), await table.later(1)], [[table, 1], 1]);
    });

    it('counts each call once under a spy, and keeps this, the arguments and the result', () => {
      const [plain, arrow, legacy] = ['plain', 'arrow', 'Legacy'].map((name) => module.spy(name));
      const second = module.spy('plain');
      assert.deepEqual(app.table.plain(1), [app.table, 1]);
      assert.equal(app.plain(2)[1], 2);
      assert.deepEqual(app.table.arrow(1, 2, [3], 4), { a: 1, b: 2, rest: [[3], 4] });
      assert.ok(new app.table.Legacy(5) instanceof app.Legacy);
      assert.deepEqual(
        [plain.calls, second.calls, arrow.calls, legacy.calls],
        [[[1], [2]], [[1], [2]], [[1, 2, [3], 4]], [[5]]],
      );
      assert.deepEqual(plain.results[0], { type: 'return', value: [app.table, 1] });
    });

    it('changes nothing under a spy: defaults run once, promises settle as early, a listener can be removed', async () => {
      const spies = ['withDefault', 'later', 'listener'].map((name) => module.spy(name));
      app.table.withDefault();
      await Promise.all([
        app.table.later(1).then(() => app.log.push('first')),
        Promise.resolve().then(() => app.log.push('second')),
      ]);
      app.bus.emit('ping');
      app.stop();
      app.bus.emit('ping');
      assert.deepEqual(app.log, ['default', 'later', 'first', 'second', 'heard']);
      assert.deepEqual(
        spies.map(({ calls }) => calls),
        [[[]], [[1]], [[]]],
      );
    });

    it('lets a fake call the real function, at once or later', async () => {
      const { plain, later } = app;
      module.stub('plain', (a) => plain(a + 1));
      module.spy('later').mockImplementation(async (a) => (await new Promise(setImmediate), later(a + 1)));
      const warnings = await collectWarnings(async () => {
        assert.deepEqual([app.table.plain(1)[1], app.plain(1)[1], await app.table.later(1)], [2, 2, 2]);
      });
      assert.equal(warnings, '');
    });

    it('warns when a callback of the fake reaches the real function', async () => {
      module.stub('plain', (a) => app.twice(a));
      assert.match(await collectWarnings(() => app.plain(1)), /"plain" of app\.ts ran for real/);
    });

    it('fails the test where a call cannot reach it, even if the error is caught', async () => {
      module.stub('pattern', () => 'fake');
      assert.equal(app.pattern({}), 'fake');
      assert.throws(() => app.table.pattern({}), /called through a copy[^]*destructures/);
      await assert.rejects(async () => finishTest(), /called through a copy/);
    });

    it('warns where a call through a copy is not exact, and not for a direct one', async () => {
      const [defaulted, numbers, pattern] = ['defaulted', 'numbers', 'pattern'].map((name) => module.spy(name));
      const callAll = (from) =>
        assert.deepEqual([from.defaulted(), [...from.numbers()], from.pattern({ a: 2 })], [1, [1], 2]);
      assert.equal(await collectWarnings(() => callAll(app)), '');
      assert.match(
        await collectWarnings(() => callAll(app.table)),
        /defaults filled in[^]*first next\(\)[^]*destructures/,
      );
      assert.deepEqual(
        [defaulted, numbers, pattern].map(({ calls }) => calls.length),
        [2, 2, 2],
      );
    });

    it('warns of the copy of a function that a call has made', async () => {
      assert.match(
        await collectWarnings(() => module.stub('made')),
        /"made" of app\.ts was copied while the module loaded/,
      );
    });

    it('warns that a copy keeps a function which is set and not stubbed', async () => {
      assert.match(await collectWarnings(() => module.setProperty('plain', () => 1)), /copy keeps the real value/);
    });

    it('leaves alone the function that a variable no longer holds', async () => {
      await collectWarnings(() => module.stub('swapped', () => 'fake'));
      assert.deepEqual([app.swapped(), app.table.swapped()], ['fake', 'first']);
    });
  });

  describe(`a stub of a module's class, for ${setUp.title},`, () => {
    let app, module;
    before(async () => {
      app = await new ModuleProject(setUp, { 'app.ts': CLASSES }, { names: ['Client', 'BigPool'] }).load('app.js');
      module = Reflect.onModule(app);
    });
    afterEach(async () => {
      await finishTest();
      app.log.length = 0;
    });

    it('is reached from inside the class and through a copy', () => {
      const stub = module.stub(
        'Client',
        class {
          kind = 'fake';
        },
      );
      const kinds = [app.Client.create(), app.Client.clone(), new app.table.Client(1)].map(({ kind }) => kind);
      assert.deepEqual(
        [kinds, stub.calls],
        [
          ['fake', 'fake', 'fake'],
          [[], [], [1]],
        ],
      );
    });

    it('leaves the class as it is under a spy, and sees every construction', async () => {
      const { Pool } = app;
      const [pool, big] = [module.spy('Pool'), module.spy('BigPool')];
      const made = [app.Pool.shared(), new app.table.Pool(3), new app.BigPool(4)];
      assert.throws(() => new Pool(-1), /negative/);
      Reflect.on(app.BigPool).getInstance();
      assert.deepEqual([app.registry.get(app.Pool), made[0].constructor, app.log.length], ['pool', app.Pool, 3]);
      assert.deepEqual([pool.calls, big.calls], [[[2], [3], [4], [-1]], [[4]]]);
      assert.deepEqual(
        pool.results.map(({ value }) => made.indexOf(value)),
        [0, 1, 2, -1],
      );
      that(app.Pool).wasCalled();
      await finishTest();
      assert.equal('mock' in Pool, false);
    });

    it('keeps its static #members under a stub', () => {
      module.stub('Pool');
      app.Pool.count = 3;
      assert.equal(app.Pool.count, 3);
      assert.ok(app.Pool.shared());
    });

    it('makes instances that have their fields, and runs no constructor, if there is no fake', async () => {
      const stub = module.stub('Pool');
      assert.equal(new app.Pool(-1).size(), 0);
      const warnings = await collectWarnings(() => assert.ok(new app.BigPool(-2) instanceof app.BigPool));
      assert.match(warnings, /field initializers had run/);
      assert.deepEqual([stub.calls, app.log], [[[-1], [-2]], []]);
    });

    it('says that a fake does not replace the parent of a subclass', async () => {
      module.stub('Pool', () => ({}));
      assert.match(await collectWarnings(() => new app.BigPool()), /ran for real, as the parent of BigPool/);
    });
  });
}
