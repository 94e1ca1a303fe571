import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { readBlocks } from '../support/docs.js';
import { gitSnapshot } from '../support/git-snapshot.js';
import { installProject, Project, root } from '../support/project.js';

const example = (file) => fs.readFileSync(path.join(root, 'examples/panda', file), 'utf8');

const FILES = {
  'src/panda.ts': example('src/panda.ts'),
  'test/panda.spec.ts': example('test/panda.spec.ts'),
  'tsconfig.json': example('tsconfig.json'),
  'tsconfig.test.json': example('tsconfig.test.json').replace(
    '../../dist/transformer/index.js',
    'unprivate/transformer',
  ),
  'src/price.ts': `const TAX = 2;
    export const rate = () => TAX;
    export default function (n: number) { return n * rate(); }`,
  'test/price.spec.ts': `import assert from 'node:assert/strict';
    import { Reflect } from 'unprivate';
    import * as prices from '../src/price.js';
    it('reaches into a module', () => {
      Reflect.onModule('../src/price.js').setProperty('TAX', 5);
      assert.equal(Reflect.onModule(prices).invoke('default', 1), 5);
      Reflect.onModule(prices).stub('rate', () => 10);
      assert.deepEqual([Reflect.onModule(prices).invoke('default', 1), prices.rate()], [10, 10]);
    });`,
};

const RUNNER = ['mocha@12', '@types/mocha@10'];

function assertMainJob(project, compiler) {
  for (const [type, marker] of [
    ['commonjs', /require\("unprivate"\)/],
    ['module', /from 'unprivate'/],
  ]) {
    project.write({ 'package.json': { ...JSON.parse(project.read('package.json')), type } });
    project.succeed(compiler, ['-p', 'tsconfig.test.json']);
    assert.match(project.read('build/test/test/panda.spec.js'), marker);
    assert.match(project.succeed('mocha', ['build/test/**/*.spec.js']).stdout, /4 passing/);
  }
}

/** Only ts-patch can run a plugin that transforms the program. */
function assertHandOver(project) {
  const plugins = [{ transform: './program.cjs', transformProgram: true }, { transform: 'unprivate/transformer' }];
  project.write({
    'program.cjs': "module.exports = () => console.log('transformed the program');",
    'tsconfig.program.json': { extends: './tsconfig.test.json', compilerOptions: { plugins, noCheck: true } },
  });
  assert.match(
    project.succeed('unprivate', ['build', '-p', 'tsconfig.program.json']).stdout,
    /transformed the program/,
  );
}

/** The tsconfig.test.json of a page, and the command that follows it. */
function readRecipe(page) {
  const blocks = readBlocks(page);
  const index = blocks.findIndex(({ file, code }) => file === 'tsconfig.test.json' && code.includes('"outDir"'));
  return { tsconfig: blocks[index].code, command: blocks[index + 1].code.trim().split('\n').at(-1) };
}

/** Follows the manual in a project that uses Node's types and those of another package, listed in `types` or not. */
function assertRecipes(project, findsAllTypes) {
  const recipe = readRecipe('README.md');
  assert.deepEqual(readRecipe('docs/setup.md'), recipe);
  for (const folder of ['src', 'test', 'build']) fs.rmSync(project.path(folder), { recursive: true });
  for (const types of [['node', 'flavour'], undefined]) {
    // Without `types`, TypeScript 6 loads only what a file refers to.
    const references =
      types || findsAllTypes ? '' : '/// <reference types="node" />\n/// <reference types="flavour" />';
    project.write({
      'node_modules/@types/flavour/package.json': { types: 'index.d.ts' },
      'node_modules/@types/flavour/index.d.ts': 'type Flavour = string;',
      'tsconfig.json': {
        compilerOptions: {
          target: 'es2022',
          module: 'nodenext',
          lib: ['es2022'],
          skipLibCheck: true,
          noEmit: true,
          types,
        },
        include: ['src'],
        exclude: ['node_modules', 'test'],
      },
      'tsconfig.test.json': recipe.tsconfig,
      'src/home.ts': `${references}
        import path from 'node:path';
        const NAME: Flavour = 'home';
        export class Home { #folder = path.join(process.cwd(), NAME); }`,
      'test/home.test.ts': `import assert from 'node:assert';
        import { Reflect } from 'unprivate';
        import * as homes from '../src/home.js';
        it('reaches in', () => {
          Reflect.onModule(homes).setProperty('NAME', 'away');
          assert.match(String(Reflect.on(new homes.Home()).getProperty('#folder')), /away$/);
        });`,
    });
    assert.match(project.succeed(recipe.command, [], { shell: true }).stdout, /1 passing/);
  }
}

describe('the packed package, as CommonJS and as ESM', function () {
  this.timeout(300_000);

  for (const [compiler, ...packages] of [
    ['tspc', 'ts-patch@3', 'typescript@5', '@types/node@20'],
    ['tspc', 'ts-patch@3', 'typescript@6', '@types/node@20'],
    ['tspc', 'ts-patch@4', 'typescript@6', '@types/node@20'],
    ['ttsc', 'ttypescript@1.5.15', 'typescript@4.9', '@types/node@18.11'],
  ]) {
    it(`runs the main job with ${packages.slice(0, 2).join(' and ')}`, () => {
      const project = installProject(FILES, [...packages, ...RUNNER]);
      assertMainJob(project, compiler);
      if (compiler === 'tspc') assertHandOver(project);
      if (packages[0] === 'ts-patch@3') assertRecipes(project, packages[1] === 'typescript@5');
    });
  }

  it('shares one state between require and import, and adds nothing but the key by which its copies share it', () => {
    const script = `
      import fs from 'node:fs';
      import { createRequire } from 'node:module';
      const require = createRequire(import.meta.url);
      const state = () => [Reflect.ownKeys(globalThis), Object.values(fs), process.eventNames()].flat();
      const before = state();
      const imported = await import('unprivate');
      const required = require('unprivate');
      console.log(JSON.stringify({
        differing: Object.keys(required).filter((name) => imported[name] !== required[name]),
        patched: state().filter((item) => !before.includes(item)).map(String),
        loaded: Object.keys(require.cache).filter((file) => !file.includes('/unprivate/dist/') || file.includes('/compiler/')),
      }));`;
    const { stdout } = installProject({ 'check.mjs': script }).succeed('node', ['check.mjs']);
    assert.deepEqual(JSON.parse(stdout), { differing: [], patched: ['Symbol(unprivate.runtime)'], loaded: [] });
  });

  it('installs from a git URL', () => {
    const project = new Project().write({ ...FILES, 'package.json': { private: true } });
    const packages = [gitSnapshot(), 'ts-patch@3', 'typescript@6', '@types/node@20', ...RUNNER];
    project.succeed('npm', ['install', '--save-dev', '--prefer-offline', ...packages]);
    assertMainJob(project, 'tspc');
  });
});
