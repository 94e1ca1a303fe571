import assert from 'node:assert/strict';
import fs from 'node:fs';
import { IS_WINE, linkProject } from '../support/project.js';

/** Ways to name `src/<key>.ts`. None of these tests runs: only their text counts. */
const NAMED = {
  namespace: "import * as m from '../src/namespace.js'; Reflect.onModule(m);",
  path: "reflect.onModule('../src/path');",
  folder: 'Reflect.onModule(`../src/folder`);',
  required: "const m = require('../src/required'); Reflect.onModule(m as any);",
  equals: "import m = require('../src/equals'); Reflect.onModule(m);",
  whole: "import m from '../src/whole'; Reflect.onModule(m);",
  inline: "Reflect.onModule<any>(await import('../src/inline.js?fresh'));",
  hook: "let m; beforeEach(async () => { m = await import('../src/hook.js'); }); Reflect.onModule(m!);",
  then: "import('../src/then.js').then((m) => Reflect.onModule(m));",
  all: "const [other, m] = await Promise.all([import('../src/alone.js'), import('../src/all.js')]); Reflect.onModule(m);",
  actual: "Reflect.onModule(await vi.importActual('../src/actual'));",
  url: "Reflect.onModule(new URL('../src/url.js', import.meta.url).href);",
  joined: "Reflect.onModule(path.join(__dirname, '..', 'src', 'joined.ts'));",
  resolved: "const file = require.resolve('../src/resolved'); Reflect.onModule(file);",
  loader: "async function load() { return import('../src/loader.js'); } Reflect.onModule(await load());",
  wrapper: "import * as m from '../src/wrapper.js'; const open = (x) => Reflect.onModule(x); open(m);",
  loop: "for (const name of ['loop']) Reflect.onModule(`../src/${name}.js`);",
  table: "it.each([['../src/table.js', 1]])('%s', (file) => Reflect.onModule(file));",
  taken: "const { onModule } = Reflect; onModule('../src/taken.js');",
  paths: "import * as m from '@app/paths'; Reflect.onModule(m);",
  imports: "import * as m from '#own/imports'; Reflect.onModule(m);",
  alias: "import * as m from '~/src/alias'; Reflect.onModule(m);",
  built: "import * as m from '../dist/built.js'; Reflect.onModule(m);",
  passed: "import { passed } from './barrel.js'; Reflect.onModule(passed);",
  helped: "import * as m from '../src/helped.js'; import { open } from './support/open.js'; open(m);",
  flow: "import typeof X from 'x'; Reflect.onModule('../src/flow.js');",
};

const NOT_NAMED = {
  alone: "import * as m from '../src/alone.js'; Reflect.on(m);",
  comment: "// Reflect.onModule('../src/comment.js')\nconst text = \"Reflect.onModule('../src/comment.js')\";",
  computed: "Reflect.onModule(['..', 'src', 'computed.js'].join('/'));",
  scope: "it('a', async () => { const m = await import('../src/scope.js'); }); it('b', (m) => Reflect.onModule(m));",
  member: "import { config } from '../src/member.js'; Reflect.onModule(config);",
};

const LIST_COVERED = `
  const { Reflect } = require('unprivate');
  const isCovered = (file) => {
    require(file);
    try {
      return Reflect['on' + 'Module'](file).getProperty('SECRET') === 1;
    } catch (error) {
      if (!/modules/.test(error.message)) throw error;
    }
  };
  console.log(JSON.stringify(process.argv.slice(2).filter((name) => isCovered(require('node:path').resolve(name)))));`;

const sourceOf = (name) => (name === 'folder' ? 'src/folder/index.ts' : `src/${name}.ts`);
const SOURCE = 'const SECRET = 1; export const config = { SECRET };';

function createProject(tests, plugin = {}) {
  const compilerOptions = {
    rootDir: 'src',
    outDir: 'dist',
    paths: { '@app/*': ['./src/*'] },
    plugins: [{ transform: 'unprivate/transformer', ...plugin }],
  };
  const project = linkProject({
    'package.json': { imports: { '#own/*': './src/*.js' } },
    'tsconfig.json': { compilerOptions },
    'list.js': LIST_COVERED,
    'test/barrel.ts': "export * as passed from '../src/passed.js';",
    'test/support/open.ts': 'export const open = (module) => Reflect.onModule(module);',
  });
  for (const [name, test] of Object.entries(tests))
    project.write({ [sourceOf(name)]: SOURCE, [`test/${name}.ts`]: test });
  return project;
}

function listCovered(project, files) {
  return JSON.parse(project.succeed(process.execPath, ['-r', 'unprivate/register', 'list.js', ...files]).stdout);
}

describe('without the option "modules"', () => {
  it('a module is covered if a test names it, and only then', () => {
    const tests = { ...NAMED, ...NOT_NAMED };
    const project = createProject(tests).write({ 'src/other/path.ts': SOURCE });
    const files = [...Object.keys(tests).map(sourceOf), 'src/other/path.ts'];
    assert.deepEqual(listCovered(project, files), Object.keys(NAMED).map(sourceOf));
  });

  it('a warm cache follows the tests as they change', () => {
    const project = createProject({ path: NAMED.path, alone: NOT_NAMED.alone });
    const files = ['src/path.ts', 'src/alone.ts'];
    assert.deepEqual(listCovered(project, files), ['src/path.ts']);
    project.write({ 'test/alone.ts': "Reflect.onModule('../src/alone');" });
    fs.rmSync(project.path('test/path.ts'));
    assert.deepEqual(listCovered(project, files), ['src/alone.ts']);
  });

  it('a name that only holds the word, as those of Nest do, costs no parsing', () => {
    const project = linkProject({ 'package.json': {}, 'app.js': 'exports.onModuleInit = { resolveJsonModule: 1 };' });
    const script = "require('./app.js'); console.log(Object.keys(require.cache).join())";
    const load = () => project.succeed(process.execPath, ['-r', 'unprivate/register', '--eval', script]).stdout;
    assert.doesNotMatch(load(), /parser\.js/);
    project.write({ 'app.spec.js': 'Reflect.onModule(computed);' });
    assert.match(load(), /parser\.js/);
  });

  it('a linked package of the workspace is followed to its file', function () {
    // Wine makes no links.
    if (IS_WINE) this.skip();
    const project = createProject({ alone: "import * as m from 'shop/price'; Reflect.onModule(m);" }).write({
      'packages/shop/package.json': { name: 'shop', exports: { './*': { custom: './lib/*.ts' } } },
      'packages/shop/lib/price.ts': SOURCE,
      'src/price.ts': SOURCE,
    });
    fs.symlinkSync(project.path('packages/shop'), project.path('node_modules/shop'), 'junction');
    const files = ['packages/shop/lib/price.ts', 'src/price.ts'];
    assert.deepEqual(listCovered(project, files), ['packages/shop/lib/price.ts']);
  });
});

describe('the option "modules"', () => {
  it('adds modules whose path is computed, and can leave out one that a test names', () => {
    const tests = { path: NAMED.path, url: NAMED.url, computed: NOT_NAMED.computed, alone: NOT_NAMED.alone };
    const project = createProject(tests, { modules: ['src/computed.ts', '!src/url.ts'] });
    assert.deepEqual(listCovered(project, Object.keys(tests).map(sourceOf)), ['src/path.ts', 'src/computed.ts']);
  });
});
