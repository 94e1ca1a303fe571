import assert from 'node:assert/strict';
import { installProject } from '../support/project.js';
import { TsServer } from './tsserver.js';

const OVEN = `export class Appliance {
  #watts = 900;
}
export class Oven extends Appliance {
  static #built = 0;
  /** In degrees Celsius. */
  #heat = 180;
  private timer = 0;
  door = 'shut';
  #warm(by: number): number { return (this.#heat += by); }
  #first<T>(items: T[]): T { return items[0]; }
}
export class Kiln {
  #heat = 1200;
}
`;

const PRICE = `import { round } from './round.js';
/** In percent. */
const TAX = 20;
export const price = (net: number): number => round(net * (1 + TAX / 100));
`;

/** Each line names Oven's `#heat` once. */
const HEAT = [
  "reflect.on(Oven).setProperty('#heat', 1);",
  "reflect.on(oven).getProperty('heat');",
  "reflect.on(oven).setProperties({ '#heat': 2 });",
  'reflect.on(oven).setProperties({ heat: 3 });',
  'expose(oven).heat++;',
  "expose(oven)['#heat']--;",
  'const { heat: degrees } = expose(oven);',
  'that(oven).heat.isEqual(4);',
  "that(oven).var('#heat');",
  "createMock(Oven, { '#heat': 5 });",
  "tester.getClassProperty('#heat');",
  "tester.getInstance({ '#heat': 6 });",
  "ClassExpectation.create(Oven, { '#heat': [7] });",
  "rewriteProperty(oven, '#heat');",
];

const SPEC = `import { callsTo, ClassExpectation, createMock, createPartialMock, expects, expose, once } from 'unprivate';
import { reflect, rewriteProperty, testClass, that } from 'unprivate';
import { Oven } from '../src/oven.js';
import * as ovens from '../src/oven.js';
import * as prices from '../src/price.js';

const oven = new Oven();
const kiln = new ovens.Kiln();
const tester = testClass(Oven);
${HEAT.join('\n')}
reflect.on(kiln).setProperty('#heat', 8);
reflect.on(oven).setProperty('door', '#heat');
that({ heat: 9 }).isEqual({ heat: 9 });

reflect.on(oven).setProperty('timer', 1).setProperty('#watts', 2).invoke('#first', [1]);
reflect.on(Oven).static().getProperty('#built');
expose(oven).timer++;
const mock = createPartialMock(Oven, ['#warm']);
expects(mock, once()).method('#warm');
callsTo(mock, 'warm');

const module = reflect.onModule(prices);
module.setProperty('TAX', 0).stub('round', (value) => value);
reflect.onModule('../src/price.js').setProperties({ TAX: 1 });
`;

const TEST = 'test/oven.spec.ts';
const WRITTEN = '.unprivate/members.d.ts';
const HEAT_FIELD = 'src/oven.ts: #heat = 180;';
const compilerOptions = { module: 'node16', target: 'es2022', lib: ['es2022'], types: [], strict: true, noEmit: true };

/** The source has a project of its own, without the plugin, so tsserver has to merge two answers. */
const configs = (plugins) => ({
  'tsconfig.json': { compilerOptions: { ...compilerOptions, skipLibCheck: true }, include: ['src'] },
  'tsconfig.test.json': { extends: './tsconfig.json', compilerOptions: { plugins }, include: ['src', 'test'] },
  'test/tsconfig.json': { extends: '../tsconfig.test.json' },
});

const listChanged = (before, after) => after.split('\n').filter((line, index) => line !== before.split('\n')[index]);

describe('in an editor', function () {
  this.timeout(300_000);
  let project;

  before(() => {
    const files = { 'src/oven.ts': OVEN, 'src/price.ts': PRICE, [TEST]: SPEC, '.npmrc': 'bin-links=false\n' };
    project = installProject(
      { ...files, 'src/round.ts': 'export const round = (value: number) => Math.round(value);\n', ...configs([]) },
      ['ts5@npm:typescript@5.9', 'typescript@6'],
    );
    project.succeed(process.execPath, ['node_modules/unprivate/dist/transformer/cli/main.js', 'types']);
  });

  for (const [version, packageName] of [
    [5, 'ts5'],
    [6, 'typescript'],
  ]) {
    let server;
    const startServer = (plugins) => {
      before(async () => {
        server = new TsServer(project.write(configs(plugins)), packageName);
        await server.open(TEST, 'src/oven.ts', 'src/price.ts');
      });
      after(() => server.close());
    };

    describe(`with TypeScript ${version} and no plugin`, () => {
      startServer([]);

      it('goes to the source from a property and from a key', async () => {
        for (const piece of ['expose(oven).|heat', "expose(oven)['|#heat']", '{ |heat: 3 }']) {
          assert.ok((await server.definitions(TEST, piece)).includes(HEAT_FIELD), piece);
        }
        assert.deepEqual(await server.definitions(TEST, 'expose(oven).|timer'), ['src/oven.ts: timer = 0;']);
        assert.deepEqual(await server.definitions(TEST, '{ |TAX: 1 }'), ['src/price.ts: TAX = 20;']);
      });

      it('renames a class, and none of its members with it', async () => {
        const renamed = await server.rename(TEST, 'new ovens.|Kiln', 'Furnace');
        assert.equal(renamed['src/oven.ts'], OVEN.replace('Kiln', 'Furnace'));
      });
    });

    describe(`with TypeScript ${version} and unprivate/editor`, () => {
      startServer([{ name: 'unprivate/editor' }]);

      for (const line of HEAT) {
        it(`goes to the field from ${line}`, async () => {
          assert.deepEqual(await server.definitions(TEST, line.replace('heat', 'h|eat')), [HEAT_FIELD]);
        });
      }

      for (const [piece, definition] of [
        ["kiln).setProperty('|#heat'", 'src/oven.ts: #heat = 1200;'],
        ["'|timer'", 'src/oven.ts: timer = 0;'],
        ["'|door'", "src/oven.ts: door = 'shut';"],
        ["'|#watts'", 'src/oven.ts: #watts = 900;'],
        ["'|#built'", 'src/oven.ts: #built = 0;'],
        ["'|#first'", 'src/oven.ts: #first<T>'],
        ["['|#warm']", 'src/oven.ts: #warm('],
        ["method('|#warm')", 'src/oven.ts: #warm('],
        ["mock, '|warm'", 'src/oven.ts: #warm('],
        ["'|TAX'", 'src/price.ts: TAX = 20;'],
        ['{ |TAX: 1 }', 'src/price.ts: TAX = 20;'],
        ["'|round'", 'src/round.ts: round = '],
      ]) {
        it(`goes from ${piece} to ${definition}`, async () => {
          const [first] = await server.definitions(TEST, piece);
          assert.equal(first?.slice(0, definition.length), definition);
        });
      }

      it('leaves a string alone that is a value', async () => {
        assert.deepEqual(await server.definitions(TEST, "'door', '|#heat'"), []);
      });

      it('shows the type and the doc comment', async () => {
        const field = await server.askAt('quickinfo', TEST, "setProperty('|#heat'");
        assert.equal(field.displayString, '(property) Oven.#heat: number');
        assert.equal(field.documentation, 'In degrees Celsius.');
        assert.equal((await server.askAt('quickinfo', TEST, "'|TAX'")).documentation, 'In percent.');
      });

      for (const [file, piece] of [
        ['src/oven.ts', '|#heat = 180'],
        [TEST, "setProperty('|#heat'"],
      ]) {
        it(`finds every reference from ${file}`, async () => {
          const { refs } = await server.askAt('references', file, piece);
          const inSource = OVEN.split('\n').filter((line) => /#heat (= 180|\+=)/.test(line));
          assert.deepEqual(refs.map(({ lineText }) => lineText).sort(), [...HEAT, ...inSource].sort());
        });

        it(`renames a #field from ${file}`, async () => {
          const renamed = await server.rename(file, piece, '#warmth');
          assert.equal(renamed['src/oven.ts'], OVEN.replace(/#heat(?! = 1200)/g, '#warmth'));
          const expected = HEAT.map((line) => line.replace('.heat', "['#warmth']").replace(/'?#?heat'?/, "'#warmth'"));
          assert.deepEqual(listChanged(SPEC, renamed[TEST]), expected);
          assert.match(renamed[WRITTEN], /"#warmth": number/);
        });
      }

      it('keeps a #field private when it is renamed by its name without the #', async () => {
        const renamed = await server.rename(TEST, 'expose(oven).|heat', 'warmth');
        assert.equal(renamed['src/oven.ts'], OVEN.replace(/#heat(?! = 1200)/g, '#warmth'));
        const expected = HEAT.map((line) => line.replace('heat', 'warmth'));
        assert.deepEqual(listChanged(SPEC, renamed[TEST]), expected);
      });

      for (const [file, piece, name] of [
        ['src/oven.ts', '|timer', 'timer'],
        [TEST, "'|#first'", '#first'],
        ['src/price.ts', '|TAX', 'TAX'],
        [TEST, "'|TAX'", 'TAX'],
      ]) {
        it(`renames ${name} from ${file}, in the written types too`, async () => {
          const renamed = await server.rename(file, piece, `${name}2`);
          assert.equal(renamed[TEST], SPEC.replaceAll(name, `${name}2`));
          assert.ok(renamed[WRITTEN].includes(`"${name}2"`));
          assert.ok(!renamed[WRITTEN].includes(`"${name}"`));
        });
      }
    });
  }

  it('answers as TypeScript does where the plugin fails', () => {
    const init = require(project.path('node_modules/unprivate/editor'));
    const log = [];
    const languageService = {
      getProgram: () => assert.fail('broken'),
      getQuickInfoAtPosition: (file, position) => `${file}:${position}`,
    };
    const plugin = init({ typescript: require('typescript') }).create({
      languageService,
      project: { projectService: { logger: { info: (line) => log.push(line) } } },
    });
    assert.equal(plugin.getQuickInfoAtPosition('a.ts', 1), 'a.ts:1');
    assert.match(log.join(), /unprivate\/editor: getQuickInfoAtPosition failed: .*broken/);
  });
});
