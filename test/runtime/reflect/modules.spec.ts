import assert from 'node:assert/strict';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { finishTest, Reflect } from 'unprivate';
import { ModuleProject, SET_UPS } from '../../transformer/module-project.js';

const SOURCES = {
  'units.ts': 'export const GRAMS = 1000; export function toKilos(grams: number) { return grams / GRAMS; }',
  'parcel.ts': `
    import { toKilos as kilos } from './units.js';
    export { GRAMS } from './units.js';
    interface Box { grams: number }
    declare const ambient: number;
    const BASE = 4, v = 1;
    const { rates: [perKilo, ...others] } = { rates: [2, 3] };
    let quotes = 0;
    for (var round = 0; round < 2; round++);
    enum Zone { Near }
    class Scale { weigh(box: Box) { return box.grams; } }
    function surcharge(grams: number): number;
    function surcharge(grams: number) { return kilos(grams) * perKilo; }
    async function book() { return 'booked'; }
    export const discount = () => 0;
    export let currency = 'EUR';
    export function quote(grams: number) { quotes++; return BASE + surcharge(new Scale().weigh({ grams })) - discount(); }
    const label = () => 'parcel';
    export { label as title, book, type Box };
    export default label;`,
  'shop.ts': `
    import name, { discount, title, currency } from './parcel.js';
    export const read = () => [discount(), title(), name(), currency];`,
  'numbers.ts': 'export const LIMIT = 1;',
  'uncovered.ts': 'export const LIMIT = 1;',
  'stars.ts': "export * from './units.js'; export * from './numbers.js';",
  'sizes.ts': "const S = 's', SMALL = `${S}mall`; export enum Size { Small = SMALL }",
  'folder/index.ts': 'const where = "index"; export {};',
};

const DEFAULTS = {
  'an arrow function': 'export default () => 1;',
  'a function': 'export default function () { return 1; }',
  'a function in a module that imports': "import './units.js'; export default function <T>() { return 1; }",
  'a named function': 'export default function one() { return 1; }',
  'the result of a call': 'export default ((value) => () => value)(1)',
};

for (const setUp of SET_UPS) {
  describe(`Reflect.onModule, for ${setUp.title},`, () => {
    const convert = `convert${SET_UPS.indexOf(setUp)}`;
    let project, parcel, shop, module;
    before(async () => {
      const defaults = Object.values(DEFAULTS).map((source, index) => [`default${index}.ts`, source]);
      const files = { ...SOURCES, ...Object.fromEntries(defaults), 'class.ts': 'export default class { #id = 1; }' };
      // A module that declares no export is known by the names that it passes on, so each project has its own.
      files['barrel.ts'] = `export { toKilos as ${convert} } from './units.js'; export * from './numbers.js';`;
      project = new ModuleProject(setUp, files);
      [parcel, shop] = [await project.load('parcel.js'), await project.load('shop.js')];
      module = Reflect.onModule(parcel);
    });
    afterEach(() => finishTest());

    it('reads and calls what is not exported', () => {
      assert.equal(module.invoke('surcharge', 500), 1);
      assert.equal(module.getMethod('surcharge')(1000), 2);
      assert.equal(module.getProperty('Scale').name, 'Scale');
      const { quotes, Zone, ...rest } = module.snapshot();
      assert.deepEqual(rest, { BASE: 4, v: 1, perKilo: 2, others: [3], round: 2, currency: 'EUR' });
      assert.deepEqual([typeof quotes, Zone.Near], ['number', 0]);
    });

    it('sets constants until the end of the test, and keeps what the module itself did', async () => {
      const quotes = module.getProperty('quotes');
      module.setProperty('BASE', 10).setProperty('BASE', 20).setProperties({ perKilo: 1, v: 2, currency: 'CHF' });
      assert.deepEqual([parcel.quote(1000), module.getProperty('v'), shop.read()[3]], [21, 2, 'CHF']);
      await finishTest();
      assert.deepEqual([parcel.quote(1000), parcel.currency, module.getProperty('quotes')], [6, 'EUR', quotes + 2]);
    });

    it('stubs a function for its module and its importers, under every name', async () => {
      const { discount } = parcel;
      const stub = module.stub('discount', () => 1);
      module.stub('title', () => 'stubbed');
      const spy = module.spy('surcharge');
      assert.deepEqual([parcel.quote(0), ...shop.read()], [3, 1, 'stubbed', 'stubbed', 'EUR']);
      assert.deepEqual([stub.calls.length, spy.calls, spy.results], [2, [[0]], [{ type: 'return', value: 0 }]]);
      await finishTest();
      assert.deepEqual(shop.read(), [0, 'parcel', 'parcel', 'EUR']);
      assert.equal(parcel.discount, discount);
    });

    it('stubs a class, and an async function with a promise', async () => {
      const stub = module.stub(
        'Scale',
        class {
          weigh = () => 3000;
        },
      );
      module.stub('book');
      assert.deepEqual([parcel.quote(0), stub.calls], [10, [[]]]);
      assert.equal(await parcel.book().then((value) => value), undefined);
    });

    it('undoes stubs and assignments of one name in any order', async () => {
      const { discount } = parcel;
      module.setProperty('discount', () => 1);
      module.stub('discount', () => 2);
      module.setProperty('discount', () => 3);
      assert.equal(parcel.discount(), 3);
      await finishTest();
      assert.equal(parcel.discount, discount);
    });

    for (const [index, form] of Object.keys(DEFAULTS).entries()) {
      it(`stubs a default export that is ${form}`, async () => {
        const namespace = await project.load(`default${index}.js`);
        const stub = Reflect.onModule(namespace).stub('default', () => 2);
        assert.equal(namespace.default(), 2);
        stub.restore();
        assert.equal(namespace.default(), 1);
      });
    }

    it('reaches an anonymous default class', async () => {
      const namespace = await project.load('class.js');
      assert.equal(Reflect.on(Reflect.onModule(namespace).getProperty('default')).getProperty('#id'), 1);
      assert.equal(Reflect.onModule(namespace).setProperty('default', Map) && namespace.default, Map);
    });

    it('describes the members', () => {
      const described = module
        .members()
        .map(
          ({ name, kind, visibility, readonly, async }) =>
            `${visibility} ${readonly ? 'readonly ' : ''}${async ? 'async ' : ''}${kind} ${name}`,
        );
      for (const line of [
        'private readonly field BASE',
        'private field quotes',
        'private field Scale',
        'private method surcharge',
        'public async method book',
        'public readonly method label',
      ]) {
        assert.ok(described.includes(line), line);
      }
      assert.doesNotMatch(described.join(), /Box|ambient|kilos/);
    });

    it('takes a path or a URL, with any extension', async () => {
      await project.load('folder/index.js');
      const relative = path.relative(__dirname, project.dir);
      const paths = [
        project.path('parcel.ts'),
        project.path('parcel.js'),
        project.path('folder/../parcel'),
        pathToFileURL(project.path('parcel.js')),
      ];
      // On Windows the temporary folder may be on another drive.
      if (!path.isAbsolute(relative)) paths.push(`${relative}/parcel.js`);
      for (const target of paths) assert.equal(Reflect.onModule(target).getProperty('quote'), parcel.quote);
      assert.equal(Reflect.onModule(project.path('folder')).getProperty('where'), 'index');
    });

    it('means its own copy by a namespace, and the latest by a path', async () => {
      const [first, second] = [await project.load('numbers.js'), await project.reload('numbers.js')];
      Reflect.onModule(first).setProperty('LIMIT', 2);
      Reflect.onModule(project.path('numbers.js')).setProperty('LIMIT', 3);
      assert.deepEqual([first.LIMIT, second.LIMIT], [2, 3]);
    });

    it('says how to cover a module, though a covered one looks the same', async () => {
      await project.load('numbers.js');
      for (const target of [await project.load('uncovered.js'), project.path('uncovered.js'), {}]) {
        assert.throws(() => Reflect.onModule(target), /"modules": \["src"\]/);
      }
      assert.throws(() => Reflect.onModule('@/parcel'), /no package name or alias/);
      assert.throws(() => Reflect.onModule(undefined), /takes a module, a path or a URL/);
      assert.throws(() => Reflect.onModule(project.load('parcel.js')), /await import/);
    });

    it('suggests a name, and points to the module that declares an imported one', async () => {
      assert.throws(
        () => module.invoke('surchage'),
        /parcel\.ts has no member "surchage"\.\n {2}Did you mean "surcharge"\?/,
      );
      assert.throws(() => module.getProperty('GRAMS'), /comes from "\.\/units\.js"/);
      assert.throws(() => module.setProperties({ BASE: 0, typo: 0 }), /no member "typo"/);
      assert.equal(module.getProperty('BASE'), 4);
      assert.throws(() => module.invoke('BASE'), /cannot be called: it is 4/);
      assert.throws(() => module.stub('BASE'), /setProperty/);
      const [barrel, stars] = [await project.load('barrel.js'), await project.load('stars.js')];
      assert.throws(() => Reflect.onModule(barrel).stub(convert), /comes from "\.\/units\.js"/);
      assert.throws(() => Reflect.onModule(stars), /passes on the exports of others[^]*units\.ts/);
      assert.throws(() => Reflect.onModule(project.path('barrel')).stub(convert), /comes from "\.\/units\.js"/);
      assert.throws(() => Reflect.onModule(project.path('barrel')).stub('LIMIT'), /exports all of "\.\/numbers\.js"/);
    });

    it('refuses to set what would not take effect', async () => {
      const sizes = await project.load('sizes.js');
      assert.throws(() => Reflect.onModule(sizes).setProperty('S', 'x'), /a part of one/);
      assert.throws(() => module.setProperty('Zone', {}), /cannot be changed[^]*enum/);
    });
  });
}

describe('Reflect.onModule, for modules written as CommonJS,', () => {
  afterEach(() => finishTest());

  const FILES = {
    'tax.js': `
      const RATE = 2, SAME = 2;
      function rate() { return RATE; }
      module.exports = { RATE, SAME, rate, levy: rate, total: (n) => n * rate() };
      module.exports.inline = () => 1;`,
    'bare.js': 'exports.one = () => 1; exports.two = () => exports.one() + 1;',
    'single.js': 'const helper = () => 1; function main() { return helper(); } module.exports = main;',
    'user.js':
      "const { rate } = require('./tax.js'); const main = require('./single.js'); exports.read = () => [rate(), main()];",
    'fixed.js': `
      const frozen = 1, sibling = 2;
      const free = 3;
      exports.thaw = () => { ({ a: [frozen = 0] } = { a: [] }); };
      exports.shadow = (free) => { free++; };`,
  };

  for (const setUp of SET_UPS.filter(({ module }) => module === 'commonjs')) {
    it(`reaches the copies that exports and importers hold (${setUp.title})`, async () => {
      const project = new ModuleProject(setUp, FILES);
      const [tax, single, user] = ['tax.js', 'single.js', 'user.js'].map((name) => require(project.path(name)));
      const module = Reflect.onModule(tax).setProperty('RATE', 5);
      assert.deepEqual([tax.total(1), tax.RATE, tax.SAME], [5, 5, 2]);
      module.stub('levy', () => 7);
      module.stub('inline', () => 8);
      Reflect.onModule(single).stub('main', () => 9);
      assert.deepEqual([tax.total(1), tax.rate(), tax.inline(), ...user.read()], [7, 7, 8, 7, 9]);
      await finishTest();
      assert.deepEqual([tax.total(1), tax.levy(), tax.RATE, tax.inline(), ...user.read()], [2, 2, 2, 1, 2, 1]);
      const imported = await import(pathToFileURL(project.path('single.js')).href);
      assert.equal(Reflect.onModule(imported).invoke('helper'), 1);
    });

    it(`reaches exports that have no declaration (${setUp.title})`, () => {
      const bare = require(
        new ModuleProject(setUp, FILES, setUp.title.includes('text') ? {} : { moduleDetection: 'force' }).path(
          'bare.js',
        ),
      );
      Reflect.onModule(bare).stub('one', () => 5);
      assert.equal(bare.two(), 6);
    });

    it(`keeps a constant that the module assigns to (${setUp.title})`, () => {
      const fixed = require(new ModuleProject(setUp, { 'fixed.js': FILES['fixed.js'] }).path('fixed.js'));
      const module = Reflect.onModule(fixed);
      assert.throws(fixed.thaw, TypeError);
      for (const name of ['frozen', 'sibling']) assert.throws(() => module.setProperty(name, 0), /must still throw/);
      assert.equal(module.setProperty('free', 0).getProperty('free'), 0);
    });
  }
});
