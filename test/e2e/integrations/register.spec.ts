import assert from 'node:assert/strict';
import {
  CHOKE_PLACE,
  importSavedForms,
  IMPORTS,
  PANDA,
  PANDA_CJS,
  PANDA_JS,
  REACH_IN,
  reachScript,
  SAVED_FORMS,
  tsconfig,
  withPlugin,
} from '../../transformer/integrations/samples.js';
import { expectRun, InstalledProject, install, installBefore } from './installation.js';

const REGISTER = ['--import=unprivate/register'];

/** Every kind of file, and every way to name one. */
function createProject(type) {
  const spec = `${IMPORTS}
    import { Panda } from '../src/panda.js';
    import { Panda as ByTs } from '../src/panda.ts';
    import { Panda as ByNothing } from '../src/panda';
    import { Panda as ByIndex } from '../src';
    import { Panda as ByPaths } from '@/panda';
    import { Panda as ByImports } from '#src/panda.js';
    import { Panda as FromCts } from '../src/barrel.cjs';
    import { Panda as FromCjs } from '../src/plain.cjs';
    import { Panda as FromJs } from '../src/plain.js';
    import { Panda as FromDependency } from 'zoo';
    import { view, Panda as FromTsx } from '../src/view.js';
    import data from '../src/data.json';
    ${importSavedForms()}
    const it = (globalThis as any).it ?? process.getBuiltinModule('node:test').it;

    it('reaches in', async () => {
      for (const same of [ByTs, ByNothing, ByIndex, ByPaths, ByImports]) assert.equal(same, Panda);
      const [{ Panda: FromMts }, { Panda: FromMjs }] = [await import('../src/modern.mjs'), await import('../src/plain.mjs')];
      for (const Panda of [ByTs, FromCts, FromMts, FromTsx, ...forms]) {${REACH_IN}}
      for (const type of [FromCjs, FromJs, FromMjs, FromDependency]) assert.equal(Reflect.on(type).getProperty('#bamboo'), 1);
      assert.deepEqual([view, data], ['b', { a: 1 }]);
      assert.equal((await import('../src/legacy.cjs')).hasFullRequire, true);
      assert.throws(() => new Panda().choke(), ({ stack }) => stack.includes('${CHOKE_PLACE}'));
    });`;
  const plain = type === 'module' ? PANDA_JS : PANDA_CJS;
  const config = withPlugin({ include: ['src', 'test', 'node_modules/zoo'] });
  Object.assign(config.compilerOptions, { paths: { '@/*': ['./src/*'] }, jsx: 'react', jsxFactory: 'h' });
  return new InstalledProject({
    'package.json': { type, imports: { '#src/*': './src/*' } },
    'tsconfig.json': config,
    '.mocharc.json': { timeout: 60000 },
    'src/panda.ts': PANDA,
    'src/index.ts': `export * from './panda.js';`,
    'src/barrel.cts': `export * from './legacy.cjs';`,
    'src/legacy.cts': `${PANDA}export const hasFullRequire = __filename in require.cache;`,
    'src/modern.mts': `${PANDA}await 0;`,
    'src/view.tsx': `${PANDA}const h = (tag: string) => tag;\nexport const view = <b />;`,
    'src/plain.cjs': PANDA_CJS,
    'src/plain.mjs': PANDA_JS,
    'src/plain.js': plain,
    'src/data.json': { a: 1 },
    'node_modules/zoo/package.json': { type, main: 'index.js' },
    'node_modules/zoo/index.js': plain,
    'test/panda.spec.ts': spec,
    ...Object.fromEntries(Object.entries(SAVED_FORMS).map(([file, content]) => [`test/${file}`, content])),
  });
}

describe('unprivate/register', () => {
  installBefore();

  for (const type of ['commonjs', 'module']) {
    describe(`in a ${type} project`, () => {
      const spec = 'test/panda.spec.ts';
      let project;
      before(() => void (project = createProject(type)));

      it('serves Mocha', () => expectRun(project.command('mocha', [...REGISTER, spec]), 0, '1 passing'));

      it('serves Mocha in parallel, by --require', () =>
        expectRun(project.command('mocha', ['--require', 'unprivate/register', '-p', '-j2', spec]), 0, '1 passing'));

      it('serves node --test', () => expectRun(project.node([...REGISTER, '--test', spec]), 0, 'pass 1'));

      it('has Mocha report a syntax error in an imported file', () => {
        project.write({ 'test/broken.spec.ts': `import './broken.js';`, 'test/broken.ts': '\nconst a: = 1;' });
        expectRun(project.command('mocha', [...REGISTER, 'test/broken.spec.ts']), 1, 'broken.ts:2:10: Type expected');
      });

      it('serves a JavaScript spec in Mocha', () => {
        project.write({ 'test/plain.spec.mjs': `${reachScript('../src/panda.js')}it('runs', () => {});` });
        expectRun(project.command('mocha', [...REGISTER, 'test/plain.spec.mjs']), 0, 'reached', '1 passing');
      });
    });
  }

  it('lets CommonJS require an ES module, and loads in a worker', () => {
    const project = new InstalledProject({
      'tsconfig.json': tsconfig(),
      'panda.mts': `export * from './inner.mjs';`,
      'inner.mts': PANDA,
      'worker.ts': reachScript('./panda.mjs'),
      'main.ts': `import { Worker } from 'node:worker_threads';\nnew Worker(__dirname + '/worker.ts');`,
    });
    expectRun(project.node([...REGISTER, 'main.ts']), 0, 'reached');
  });

  it("leaves the project's tsc as it was installed", () => {
    const { version } = JSON.parse(install().read('node_modules/typescript/package.json'));
    assert.equal(install().succeed('npx', ['tsc', '-v']).stdout.trim(), `Version ${version}`);
  });
});
