import assert from 'node:assert/strict';
import fs from 'node:fs';
import { linkProject } from '../../support/project.js';
import { CompiledProject } from './in-process.js';
import { toUtf16, tsconfig, withPlugin } from './samples.js';

const OLD = tsconfig({ target: 'es2017' });
const NEW = tsconfig();
const SOURCE = 'export const a = globalThis.b ?? 1;';

/** Whether a file is compiled for the old target, which is not the default. */
function usesOld(files, { file = 'a.ts', options } = {}) {
  return !new CompiledProject({ ...files, [file]: SOURCE }, options).compile(file).includes('??');
}

describe('the tsconfig', () => {
  const COMMENTED = '// Ours\n{ "compilerOptions": { /* old */ "target": "ES2017", }, }\n';
  const BASE = 'node_modules/@acme/base';

  for (const [name, files] of Object.entries({
    'is tsconfig.test.json first': { 'tsconfig.test.json': OLD, 'tsconfig.json': NEW },
    'has comments and trailing commas': { 'tsconfig.json': COMMENTED },
    'has a byte-order mark': { 'tsconfig.json': `\uFEFF${COMMENTED}` },
    'is UTF-16': { 'tsconfig.json': toUtf16(COMMENTED) },
    'extends a file': { 'tsconfig.json': { extends: './my config/base' }, 'my config/base.json': OLD },
    'extends a file in UTF-16': { 'tsconfig.json': { extends: './a.json' }, 'a.json': toUtf16(COMMENTED) },
    'extends a list': { 'tsconfig.json': { extends: ['./a.json', './b.json'] }, 'a.json': NEW, 'b.json': OLD },
    'wins over its base': { 'tsconfig.json': { extends: './a.json', ...OLD }, 'a.json': NEW },
    'extends a package': {
      'tsconfig.json': { extends: '@acme/base' },
      [`${BASE}/tsconfig.json`]: OLD,
      [`${BASE}/index.js`]: '',
    },
    'extends an export of a package': {
      'tsconfig.json': { extends: '@acme/base/old' },
      [`${BASE}/package.json`]: { exports: { './old': './x.json' } },
      [`${BASE}/x.json`]: OLD,
    },
    'has options of TypeScript 7': {
      'tsconfig.json': tsconfig({
        target: 'es2017',
        lib: ['es2026'],
        checkers: 4,
        singleThreaded: true,
        deduplicatePackages: false,
      }),
    },
    'has deprecated options': {
      'tsconfig.json': tsconfig({ target: 'es2017', module: 'commonjs', moduleResolution: 'node', baseUrl: '.' }),
    },
    'has options for a build': {
      'tsconfig.json': tsconfig({
        target: 'es2017',
        noEmit: true,
        composite: true,
        emitDeclarationOnly: true,
        outFile: 'x.js',
      }),
    },
    'extends a solution whose references are nested': {
      'tsconfig.test.json': { extends: './tsconfig.json', include: ['**/*'] },
      'tsconfig.json': { files: [], references: [{ path: './all.json' }] },
      'all.json': { files: [], references: [{ path: './app.json' }, { path: './tsconfig.json' }] },
      'app.json': OLD,
    },
    'is the nearest project of a solution that does not list the file': {
      'tsconfig.json': { files: [], references: [{ path: './app.json' }] },
      'app.json': { ...OLD, exclude: ['a.ts'] },
    },
    'only refers to others': {
      'tsconfig.json': { files: [], references: [{ path: './tsconfig.node.json' }, { path: './tsconfig.app.json' }] },
      'tsconfig.node.json': { ...NEW, include: ['vite.config.ts'] },
      'tsconfig.app.json': { ...OLD, include: ['*.ts'] },
    },
  })) {
    it(name, () => assert.equal(usesOld(files), true));
  }

  it('may be missing or empty, or have a target that only TypeScript 7 knows', () => {
    for (const files of [{}, { 'tsconfig.json': '' }, { 'tsconfig.json': tsconfig({ target: 'es2026' }) }]) {
      assert.equal(usesOld(files), false);
    }
  });

  it('leads an import through the "paths" of a base, but never to a declaration file', function () {
    this.timeout(60_000);
    const paths = { zoo: ['../types/zoo.d.ts'], '~/*': ['../src/*'], bare: ['bare.ts'] };
    const project = linkProject({
      'tsconfig.json': { extends: './config/base.json' },
      'config/base.json': tsconfig({ module: 'commonjs', paths }),
      'config/bare.ts': "console.log('bare');",
      'types/zoo.d.ts': 'export const name: string;',
      'node_modules/zoo/index.js': "console.log('zoo');",
      'src/own.ts': "console.log('own');",
      'main.ts': "import 'zoo';\nimport '~/own';\nimport 'bare';",
    });
    const { stdout } = project.succeed(process.execPath, ['--import=unprivate/register', 'main.ts']);
    assert.equal(stdout, 'zoo\nown\nbare\n');
  });

  it('is the one that the options name', () => {
    assert.equal(usesOld({ 'tsconfig.json': NEW, 'x.json': OLD }, { options: { tsconfig: '<rootDir>/x.json' } }), true);
    assert.throws(() => usesOld({}, { options: { tsconfig: 'x.json' } }), /cannot find the tsconfig .*x\.json/);
  });

  it("is that of a file's own package in a workspace", () => {
    const files = { 'tsconfig.json': NEW, 'lib/package.json': {}, 'lib/tsconfig.json': OLD };
    assert.deepEqual([usesOld(files, { file: 'lib/a.ts' }), usesOld(files)], [true, false]);
  });

  for (const [text, message] of [
    ['{\n  "compilerOptions": {\n    "a": 1\n    "b": 2 } }', /:4:5: Comma expected\./],
    ['[]', /:1:1: The file must hold an object\./],
    ['{ "compilerOptions": 1 }', /:1:22: "compilerOptions" must be an object\./],
    ['{\n  "extends": "./gone" }', /:2:14: Cannot find "\.\/gone", which this file extends\./],
    ['{ "extends": ["./tsconfig.json", 1] }', /:1:34: Cannot find 1, which this file extends\./],
    ['{ "extends": ["./tsconfig.json"] }', /:1:15: "extends" goes in a circle/],
    ['{ "compilerOptions": {\n"target": "es1999" } }', /:2:11: Argument for '--target' option must be/],
    ['{ "compilerOptions": {\n"strict": "yes" } }', /:2:11: Compiler option 'strict' requires a value of type boolean/],
    ['{ "compilerOptions": {\n"experimentalDecorator": true } }', /:2:26: .*Did you mean 'experimentalDecorators'/],
    [
      '{ "compilerOptions": { "plugins": [\n{ "transform": "unprivate/transformer", "include": 1 }] } }',
      /:2:52: .*"include" is 1/,
    ],
  ]) {
    it(`is refused with ${message.source}`, () => {
      const files = { 'tsconfig.json': { extends: './base.json' }, 'base.json': text };
      assert.throws(() => usesOld(files), new RegExp(`base\\.json${message.source}`));
    });
  }
});

describe('include and exclude', () => {
  const FILES = [
    'src/a.ts',
    'src/gen/b.ts',
    'test/c.ts',
    'node_modules/zoo/d.js',
    'node_modules/.pnpm/far@1/node_modules/far/e.js',
  ];
  const [a, b, c, zoo, far] = FILES;
  const CLASSES = Object.fromEntries(FILES.map((file) => [file, 'export class A {}']));

  for (const [options, expected] of [
    [{}, [a, b, c]],
    [{ include: '**/*' }, [a, b, c]],
    [{ include: ['src'], exclude: ['**/gen'] }, [a]],
    [{ include: ['src', 'node_modules/zoo/**'] }, [a, b, zoo]],
    [{ include: ['zoo'] }, [a, b, c, zoo]],
    [{ include: ['test', 'node_modules/far'] }, [c, far]],
    [{ include: ['node_modules'], exclude: 'node_modules/zoo' }, [a, b, c, far]],
    [{ include: [] }, []],
  ]) {
    it(`select by ${JSON.stringify(options)}`, () => {
      const project = new CompiledProject({ ...CLASSES, 'tsconfig.json': withPlugin(options) });
      assert.deepEqual(project.transformed(FILES), expected);
    });
  }

  it("take the runner's own options first", () => {
    const files = { ...CLASSES, 'tsconfig.json': withPlugin({ include: 'test', exclude: '**/gen' }) };
    assert.deepEqual(new CompiledProject(files, { include: 'src' }).transformed(FILES), [a]);
  });

  it('follow the name of a workspace package', () => {
    const project = new CompiledProject({ ...CLASSES, 'tsconfig.json': withPlugin({ include: ['test', 'linked'] }) });
    fs.symlinkSync(project.path('src/gen'), project.path('node_modules/linked'));
    assert.deepEqual(project.transformed(FILES), [b, c]);
  });
});
