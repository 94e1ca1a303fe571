import assert from 'node:assert/strict';
import fs from 'node:fs';
import ts from 'typescript';
import { linkProject } from '../../support/project.js';
import { CHOKE_PLACE, PANDA, tsconfig } from './samples.js';

const OPTIONS = { target: 'es2019', module: 'commonjs', lib: ['es5'], types: [] };

/** Builds as `tsc -p` does. */
function build(project, config = 'tsconfig.json', overrides = {}) {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: assert.fail };
  const { fileNames, options } = ts.getParsedCommandLineOfConfigFile(project.path(config), overrides, host);
  ts.createProgram(fileNames, options).emit();
}

/** Runs statements with `Reflect` and `show`, which prints what the class in a built file has. */
function run(project, script) {
  const preamble = `const { Reflect } = require('unprivate');
    const show = ({ Panda }) => console.log(Reflect.on(Panda).members().map((m) => m.visibility + ' ' + m.name).slice(0, 2).join());`;
  return project.succeed(process.execPath, ['--require', 'unprivate/register', '--eval', preamble + script]);
}

const SHOWN = 'private #bamboo,private name\n';

describe('unprivate/register after tsc', () => {
  it('transforms the output of every kind of build, and keeps what needs the whole program', () => {
    const project = linkProject({
      'package.json': { scripts: { build: 'tsc -p tsconfig.flag.json --outDir "by flag" --module es2022' } },
      'tsconfig.json': { files: [], references: [{ path: './parts' }] },
      'parts/tsconfig.json': { files: [], references: [{ path: './deep/tsconfig.lib.json' }] },
      'parts/deep/tsconfig.lib.json': tsconfig({ ...OPTIONS, outDir: '../../lib', rootDir: 'src', sourceMap: true }),
      'parts/deep/src/size.ts': 'export const enum Size { Large = 9 }',
      'parts/deep/src/panda.ts': `${PANDA}import { Size } from './size';\nexport const size = Size.Large;`,
      'tsconfig.flag.json': tsconfig({ ...OPTIONS, rootDir: 'src' }, { include: ['src'] }),
      'by flag/package.json': { type: 'module' },
      'src/panda.ts': PANDA,
      'beside/tsconfig.json': tsconfig(OPTIONS),
      'beside/panda.ts': PANDA,
    });
    build(project, 'parts/deep/tsconfig.lib.json');
    build(project, 'tsconfig.flag.json', { outDir: project.path('by flag'), module: ts.ModuleKind.ES2022 });
    build(project, 'beside/tsconfig.json');
    const { stdout, stderr } = run(
      project,
      `const [lib, beside] = [require('./lib/panda'), require('./beside/panda')];
      [lib, beside].forEach(show);
      console.log(lib.size);
      for (const { Panda } of [lib, beside]) try { new Panda().choke(); } catch ({ stack }) { console.log(/panda\\.\\w+:\\d+:\\d+/.exec(stack)[0]); }
      import('./by flag/panda.js').then(show);`,
    );
    const lines = project.read('beside/panda.js').split('\n');
    const line = lines.findIndex((text) => text.includes('choked'));
    const builtPlace = `panda.js:${line + 1}:${lines[line].indexOf('new') + 1}`;
    assert.deepEqual([stdout, stderr], [`${SHOWN}${SHOWN}9\n${CHOKE_PLACE}\n${builtPlace}\n${SHOWN}`, '']);
  });

  it('runs a stale build as it is and says so, and keeps the imports that a later step has changed', () => {
    const project = linkProject({
      'package.json': {},
      'tsconfig.json': tsconfig({ ...OPTIONS, target: 'es2022', outDir: 'dist', rootDir: 'src' }),
      'tsconfig.test.json': {
        extends: './tsconfig.json',
        compilerOptions: { outDir: 'elsewhere', plugins: [{ transform: 'unprivate/transformer', modules: 'src' }] },
      },
      'src/panda.ts': PANDA,
      'src/food.ts': `const secret = 7;\nexport const food = 'bamboo';`,
      'src/aliased.ts': `${PANDA}export { food } from '@/food';`,
    });
    build(project);
    project.write({
      'src/panda.ts': PANDA.replace('= 1', '= 2'),
      'dist/aliased.js': project.read('dist/aliased.js').replace('@/food', './food'),
    });
    fs.utimesSync(project.path('dist/panda.js'), 1, 1);
    const { stdout, stderr } = run(
      project,
      `console.log(Reflect.on(require('./dist/panda').Panda).getProperty('#bamboo'), require('./dist/aliased').food);
      show(require('./dist/aliased'));
      console.log(Reflect.onModule(require('./dist/food')).getProperty('secret'), Reflect.onModule(path.resolve('dist/food.js')).getProperty('secret'));`,
    );
    assert.equal(stdout, `1 bamboo\n${SHOWN}7 7\n`);
    assert.match(stderr, /^unprivate: dist.panda\.js is stale: src.panda\.ts has changed since it was built.*\n.*\n$/);
  });
});
