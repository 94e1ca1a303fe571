import assert from 'node:assert/strict';
import { CHOKE_PLACE, IMPORTS, PANDA, REACH_IN, tsconfig } from '../../transformer/integrations/samples.js';
import { expectRun } from '../integrations/installation.js';
import { installLoadersBefore, LoaderProject } from './installation.js';

const IMPORT_US = ['--import', 'unprivate/register'];
const REQUIRE_US = ['--require', 'unprivate/register'];
const OPTIONS = {
  esModuleInterop: true,
  skipLibCheck: true,
  types: ['node'],
  sourceMap: true,
  plugins: [{ transform: 'unprivate/transformer', modules: ['panda.*'] }],
};

/** Reaches in, checks a stack trace, and prints a function's text, which differs from compiler to compiler. */
const check = (extension) => `${IMPORTS}
  import { Panda, sample } from './panda${extension}';
  import { resolve } from 'node:path';
  import * as pandas from './panda${extension}';
  if (process.env.REACH) {
    ${REACH_IN.replaceAll('Reflect.on', '(Reflect as any).on').replace('({ name })', '({ name }: any)')}
    assert.equal((Reflect as any).onModule(pandas).getProperty('secret'), 7);
    assert.throws(() => new Panda().choke(), (error: any) => {
      const place = decodeURI(/\\((?:file:\\/\\/)?(.*)\\)/.exec(error.stack)![1]);
      return [resolve(place), resolve(place.slice(1))].includes(resolve('${CHOKE_PLACE}'));
    });
  }
  console.log('compiled as', JSON.stringify(String(sample)));`;

function createProject(type, extension, files = {}) {
  return new LoaderProject({
    'package.json': { type },
    'tsconfig.json': tsconfig({ ...OPTIONS, allowImportingTsExtensions: extension === '.ts', noEmit: true }),
    'panda.ts': `${PANDA}const secret = 7;
      // A method, since a top-level function of a covered module gets a check for stubs in its text.
      class Samples { static sample(a: number = 0x10) {   return [a,'b'] ; } }
      export const sample = Samples.sample;\n`,
    'main.ts': check(extension),
    ...files,
  });
}

const BABEL = {
  'babel.config.json': { presets: [['@babel/env', { targets: { node: 12 } }], '@babel/typescript'] },
  'babel.cjs': `require('@babel/register')({ extensions: ['.ts', '.js'] });`,
};

/** A registration that no flag gives away. */
const UNNAMED = { 'hooks.mjs': `import { register } from 'node:module';\nregister('ts-node/esm', import.meta.url);` };

/** A loader that we have never heard of. */
const HOMEMADE = {
  'homemade.cjs': `require.extensions['.ts'] = (module, file) => {
    const options = { loader: 'ts', format: 'cjs', minifyWhitespace: true, sourcemap: 'inline', sourcefile: file };
    module._compile(require('esbuild').transformSync(require('fs').readFileSync(file, 'utf8'), options).code, file);
  };`,
};

const LOADERS = [
  { name: 'a homemade loader', type: 'commonjs', flags: ['--require', './homemade.cjs'], files: HOMEMADE },
  { name: 'tsx', type: 'commonjs', flags: ['--import', 'tsx'] },
  { name: 'tsx', type: 'module', flags: ['--import', 'tsx'] },
  { name: 'tsx/cjs', type: 'commonjs', flags: ['--require', 'tsx/cjs'] },
  { name: 'ts-node', type: 'commonjs', flags: ['--require', 'ts-node/register/transpile-only'] },
  { name: 'ts-node with swc', type: 'commonjs', flags: ['-r', 'ts-node/register'], files: tsNodeWith({ swc: true }) },
  {
    name: 'ts-node/esm',
    type: 'module',
    flags: ['--import', './hooks.mjs'],
    files: { ...UNNAMED, ...tsNodeWith({ transpileOnly: true }) },
  },
  { name: '@swc-node/register', type: 'commonjs', flags: ['--require', '@swc-node/register'] },
  { name: '@swc-node/register', type: 'module', flags: ['--import', '@swc-node/register/esm-register'] },
  { name: '@babel/register', type: 'commonjs', flags: ['--require', './babel.cjs'], files: BABEL },
  ...(process.features.typescript
    ? [{ name: "Node's type stripping", type: 'module', flags: ['--experimental-strip-types'], extension: '.ts' }]
    : []),
];

function tsNodeWith(options) {
  return { 'tsconfig.json': tsconfig(OPTIONS, { 'ts-node': options }) };
}

describe('unprivate/register beside another loader', () => {
  installLoadersBefore();

  for (const { name, type, flags, files, extension = type === 'module' ? '.js' : '' } of LOADERS) {
    it(`lets ${name} compile a ${type} project, before or after it`, () => {
      const project = createProject(type, extension, files);
      const readSample = (run) => (expectRun(run, 0, 'compiled as'), /compiled as.*/.exec(run.stdout)[0]);
      const expected = readSample(project.node([...flags, 'main.ts']));
      const us = flags[0] === '--import' ? IMPORT_US : REQUIRE_US;
      for (const order of [
        us.concat(flags),
        flags.concat(us),
        ...(us === IMPORT_US ? [] : [flags.concat(IMPORT_US)]),
      ]) {
        assert.equal(readSample(project.node([...order, 'main.ts'], { env: { REACH: '1' } })), expected, String(order));
      }
    });
  }

  it('lets tsx serve Mocha, and an ES module import CommonJS by name', () => {
    const project = createProject('commonjs', '.js', { 'main.mts': `${check('.js')}\nit('runs', () => {});` });
    const env = { REACH: '1' };
    const args = ['--require', 'tsx', ...REQUIRE_US, 'main.mts'];
    expectRun(project.command('mocha', args, { env }), 0, '1 passing');
    project.write({
      'panda.cts': project.read('panda.ts'),
      'main.mts': check('.cjs').replace('panda.ts', 'panda.cts'),
    });
    expectRun(project.node(['--import', 'tsx', ...IMPORT_US, 'main.mts'], { env }), 0, 'compiled as');
  });

  it('goes on compiling after a tool has used tsx for one file', () => {
    const project = createProject('module', '.js', {
      'config.ts': 'export const size: number = 1;',
      'start.mjs': `import { tsImport } from 'tsx/esm/api';
        await tsImport('./config.ts', import.meta.url);
        await import('./main.ts');`,
    });
    expectRun(project.node([...IMPORT_US, 'start.mjs'], { env: { REACH: '1' } }), 0, "return [a, 'b'];");
  });

  it('leaves resolving to the loader', () => {
    const project = createProject('commonjs', '.js');
    const run = project.node(['--require', 'ts-node/register/transpile-only', ...REQUIRE_US, 'main.ts']);
    expectRun(run, 1, "Cannot find module './panda.js'");
  });

  it("keeps ts-node's type check and the metadata that needs it", () => {
    const project = new LoaderProject({
      'tsconfig.json': tsconfig({ ...OPTIONS, experimentalDecorators: true, emitDecoratorMetadata: true }),
      'size.ts': `export enum Size { Small = 's' }`,
      'wrong.ts': `export class Wrong { #count: number = 'none'; }`,
      'main.ts': `import 'reflect-metadata';
        import { Size } from './size';
        class Box { @((..._: unknown[]) => {}) size!: Size; #lid = 'open'; }
        const lid = require('unprivate').Reflect.on(Box).getProperty('#lid');
        console.log(Reflect.getMetadata('design:type', Box.prototype, 'size').name, lid);
        require('./wrong');`,
    });
    expectRun(project.node([...REQUIRE_US, '--require', 'ts-node/register', 'main.ts']), 1, 'String open', 'TS2322');
  });

  it("keeps the rewrite out of Babel's cache for production, and hands it JavaScript too", () => {
    const project = createProject('commonjs', '', {
      ...BABEL,
      'plain.js': 'export class Plain { #x = 5 }',
      'show.js': `const { Plain } = require('./plain');
        console.log(/unprivate/.test(Plain) ? require('unprivate').Reflect.on(Plain).getProperty('#x') : 'untouched');`,
    });
    const env = { BABEL_CACHE_PATH: project.path('babel-cache.json') };
    const show = (...flags) => project.node([...flags, '--require', './babel.cjs', 'show.js'], { env }).output;
    assert.deepEqual([show(), show(...REQUIRE_US), show()], ['untouched\n', '5\n', 'untouched\n']);
  });

  for (const type of ['commonjs', 'module']) {
    it(`works under tap in a ${type} project`, () => {
      const test = `${check(type === 'module' ? '.js' : '')}\nimport t from 'tap';\nt.pass('runs');`;
      const project = createProject(type, '.js', { 'test/main.ts': test.replaceAll('./panda', '../panda') });
      const args = ['--node-arg=--import=unprivate/tap', '--disable-coverage', '--allow-empty-coverage', '-Rtap'];
      expectRun(
        project.command('tap', ['--timeout=120', ...args], { env: { REACH: '1' } }),
        0,
        'compiled as',
        'ok 1 - runs',
      );
    });

    it(`works under AVA with tsx in a ${type} project`, () => {
      const ava = { extensions: { ts: type }, nodeArguments: ['--import=tsx'], workerThreads: false };
      const project = createProject(type, '.js', {
        'package.json': { type, ava: { ...ava, require: ['unprivate/ava'] } },
        'test.ts': `${check('.js')}\nimport test from 'ava';\ntest('runs', (t) => t.pass());`,
      });
      expectRun(
        project.command('ava', ['--timeout=120s'], { env: { REACH: '1' } }),
        0,
        'return[a,\\"b\\"]',
        '1 test passed',
      );
    });
  }
});

describe('unprivate/register beside hooks that mock modules', () => {
  installLoadersBefore();

  const MOCKERS = {
    testdouble: `const td = await import('testdouble');
      await td.replaceEsm('./rate.ts', { rate: () => 10 });
      const { Cart } = await import('./cart.js');`,
    esmock: `const { default: esmock } = await import('esmock');
      const { Cart } = await esmock('./cart.ts', { './rate.ts': { rate: () => 10 } });`,
    'mock.module': `const { mock } = await import('node:test');
      mock.module('./rate.ts', { namedExports: { rate: () => 10 } });
      const { Cart } = await import('./cart.js');`,
  };

  for (const [name, mocking] of Object.entries(MOCKERS)) {
    it(`lets ${name} replace a module, with and without tsx`, () => {
      const project = new LoaderProject({
        'package.json': { type: 'module' },
        'tsconfig.json': tsconfig(),
        'rate.ts': 'export const rate = (): number => 2;',
        'cart.ts': `import { rate } from './rate.js';\nexport class Cart { #count = 3; total = () => this.#count * rate(); }`,
        'main.ts': `${IMPORTS}${mocking}
          console.log('total', Reflect.on(new Cart()).setProperty('#count', 4).getInstance().total());`,
      });
      for (const flags of [[], ['--import', 'tsx']]) {
        expectRun(project.node(['--experimental-test-module-mocks', ...flags, ...IMPORT_US, 'main.ts']), 0, 'total 40');
      }
    });
  }
});
