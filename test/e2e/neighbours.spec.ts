import assert from 'node:assert/strict';
import { expectRun, InstalledProject, installBefore } from './integrations/installation.js';

const CART = `export class Cart {
  items = ['apple'];
  #currency = 'EUR';
  #discount = -1;
  total = () => this.items.length;
}`;

describe('beside other tools', () => {
  // mocha-multi does not take Mocha 12.
  installBefore([
    'mocha@11',
    'mocha-multi@1',
    'mocha-multi-reporters@1',
    '@playwright/test@1',
    '@stryker-mutator/instrumenter@9',
    'istanbul-lib-instrument@6',
  ]);

  describe('the reporter reports a failure, and the run fails', () => {
    const project = () =>
      new InstalledProject({
        'a.cjs': "it('adds', () => { throw new Error('wrong sum'); }); it.skip('waits');",
        'multi.json': { reporterEnabled: 'unprivate/reporter, min' },
      });

    it('under mocha-multi', () => {
      const args = ['--reporter=mocha-multi', '--reporter-options=unprivate/reporter=-,json=report.json', 'a.cjs'];
      expectRun(project().command('mocha', args), 1, 'wrong sum', '1 failed, 1 skipped');
    });

    it('under mocha-multi-reporters', () => {
      const args = ['--reporter=mocha-multi-reporters', '--reporter-options=configFile=multi.json', 'a.cjs'];
      expectRun(project().command('mocha', args), 1, 'wrong sum', '1 failed, 1 skipped');
    });
  });

  describe('a load hook that edits the source', () => {
    const hook = (edit) => `import { createRequire } from 'node:module';
      export async function load(url, context, next) {
        const loaded = await next(url, context);
        if (!/cart\\.[jt]s$/.test(url)) return loaded;
        const source = String(Buffer.from(loaded.source));
        return { ...loaded, source: ${edit} };
      }`;
    const HOOKS = {
      'a counter': { extension: 'ts', edit: "source + '\\nglobalThis.__coverage__ = {};'" },
      Istanbul: {
        extension: 'js',
        edit: `createRequire(import.meta.url)('istanbul-lib-instrument')
          .createInstrumenter({ esModules: true }).instrumentSync(source, url)`,
      },
    };

    for (const [name, { extension, edit }] of Object.entries(HOOKS)) {
      it(`keeps ${name}, and members stay reachable, in either order`, () => {
        const project = new InstalledProject({
          'package.json': { type: 'module' },
          [`cart.${extension}`]: CART,
          'hook.js': hook(edit),
          'other.js': "import { register } from 'node:module'; register('./hook.js', import.meta.url);",
          'check.js': `import { Reflect } from 'unprivate';
            import { Cart } from './cart.${extension}';
            console.log(Reflect.on(new Cart()).getProperty('#currency'), '__coverage__' in globalThis);`,
        });
        const flags = ['--import=./other.js', '--import=unprivate/register'];
        for (const order of [flags, flags.toReversed()]) expectRun(project.node([...order, 'check.js']), 0, 'EUR true');
      });
    }
  });

  it('import.meta.resolve() gives what Node gives, while an import still finds an index file', () => {
    const project = new InstalledProject({
      'package.json': { type: 'module' },
      'folder/index.js': '',
      'file.js': '',
      'node_modules/zoo/package.json': {},
      'node_modules/zoo/index.js': '',
      'node_modules/zoo/part.js': '',
      'print.js': `const names = ['./folder/', './folder', '.', './file', './file.js', './none/', './none.txt', 'zoo', 'zoo/part'];
        for (const name of names) console.log(import.meta.resolve(name));`,
      'both.js': "import './folder'; console.log(import.meta.resolve('./file'));",
    });
    const run = (...args) => project.succeed(process.execPath, args).stdout;
    assert.equal(run('--import=unprivate/register', 'print.js'), run('print.js'));
    assert.match(run('--import=unprivate/register', 'both.js'), /\/file\n/);
  });

  it("Stryker's instrumentation leaves mocks their literal fields, and function fields their stubs", () => {
    const project = new InstalledProject({
      'package.json': { type: 'module' },
      'instrument.js': `import { writeFileSync } from 'node:fs';
        import { Instrumenter } from '@stryker-mutator/instrumenter';
        const logger = { debug() {}, info() {}, warn() {}, isDebugEnabled: () => false };
        const file = { name: 'cart.ts', content: ${JSON.stringify(CART)}, mutate: true };
        const options = { plugins: null, excludedMutations: [], ignorers: [] };
        writeFileSync('cart.ts', (await new Instrumenter(logger).instrument([file], options)).files[0].content);`,
      'check.js': `import { createMock, Reflect } from 'unprivate';
        import { Cart } from './cart.js';
        const mock = createMock(Cart);
        const read = (name) => Reflect.on(mock).getProperty(name);
        Reflect.on(Cart).stub('total', () => 9);
        console.log(JSON.stringify([mock.items, read('#currency'), read('#discount'), mock.total(), new Cart().total()]));`,
    });
    project.succeed(process.execPath, ['instrument.js']);
    assert.match(project.read('cart.ts'), /stryMutAct/);
    expectRun(project.node(['--import=unprivate/register', 'check.js']), 0, '[["apple"],"EUR",-1,null,9]');
  });

  for (const type of ['commonjs', 'module']) {
    it(`Playwright Test reaches in and ends each test, in a package of the type ${type}`, () => {
      const project = new InstalledProject({
        'package.json': { type },
        'cart.ts': CART,
        'cart.spec.ts': `import { expect, test } from '@playwright/test';
          import { finishTest, Reflect } from 'unprivate';
          import { Cart } from './cart.js';
          test.afterEach(finishTest);
          test('reaches in', () => {
            Reflect.on(Cart).stub('total', (): number => 9);
            expect([Reflect.on(new Cart()).getProperty('#currency'), new Cart().total()]).toEqual(['EUR', 9]);
          });
          test('starts clean', () => expect(new Cart().total()).toBe(1));`,
      });
      const env = { NODE_OPTIONS: '--import unprivate/register', PWTEST_CACHE_DIR: project.path('node_modules/.pw') };
      const result = project.command('playwright', ['test', '--reporter=list', '--workers=1'], { env });
      expectRun(result, 0, '2 passed', 'cart.spec.ts:5:');
    });
  }
});
