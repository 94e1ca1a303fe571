import assert from 'node:assert/strict';
import fs from 'node:fs';
import ts from 'typescript';
import { createTransformer } from 'unprivate/transformer';
import { linkProject } from '../../support/project.js';
import { CHOKE_PLACE, IMPORTS, PANDA, PANDA_CJS, PANDA_JS, reachScript, tsconfig } from './samples.js';

function run(files, main = 'main.ts') {
  const project = linkProject({ 'package.json': {}, 'tsconfig.json': tsconfig(), ...files });
  return { project, ...project.succeed(process.execPath, ['--import', 'unprivate/register', main]) };
}

describe('unprivate/register', () => {
  it('loads modules under file overrides, unseen by them, and caches nothing virtual', () => {
    const { project, stdout } = run(
      {
        'panda.ts': PANDA,
        'hidden.ts': `export const text: string = 'real';`,
        'main.cjs': `
          const { Reflect, StreamWrapper } = require('unprivate');
          StreamWrapper.setStreamOverrides({
            'tsconfig.json': 'broken',
            'package.json': '{}',
            'hidden.ts': "export const text: string = 'virtual';",
            'only/here.ts': "export const text: string = 'virtual too';",
          });
          const seen = [require('./hidden').text, require('./only/here.js').text];
          seen.push(Reflect.on(require('./panda').Panda).getProperty('#bamboo'));
          seen.push(...Object.values(StreamWrapper.changes()).flat());
          StreamWrapper.releaseOverrides();
          console.log(JSON.stringify([...seen, require('./hidden').text]));`,
      },
      'main.cjs',
    );
    assert.deepEqual(JSON.parse(stdout), ['virtual', 'virtual too', 1, 'real']);
    const cache = 'node_modules/.cache/unprivate';
    const entries = fs.readdirSync(project.path(cache)).map((name) => project.read(`${cache}/${name}`));
    assert.deepEqual(entries.flatMap((entry) => /\bvirtual|\breal\b|Panda/.exec(entry) ?? []).toSorted(), [
      'Panda',
      'real',
    ]);
  });

  it('changes nothing but the classes of JavaScript, once, and keeps its source map', () => {
    const build = (before) =>
      ts.transpileModule(PANDA, {
        fileName: 'panda.ts',
        compilerOptions: { target: 'es2022', module: 'commonjs', inlineSourceMap: true },
        transformers: { before },
      }).outputText;
    const { stdout } = run({
      'sloppy.js': `${PANDA_CJS}exports.isSloppy = (function () { return this !== undefined; })();\nreturn;`,
      'built.js': build([]),
      'transformed.js': build([createTransformer({ typescript: ts })]),
      'node_modules/zoo/index.js': PANDA_CJS,
      'main.ts': `${IMPORTS}
        for (const file of ['./sloppy', './built', './transformed']) assert.equal(Reflect.on(require(file).Panda).getProperty('#bamboo'), 1);
        assert.equal(require('./sloppy').isSloppy, true);
        assert.throws(() => new (require('./built').Panda)().choke(), (error: any) => error.stack.includes('${CHOKE_PLACE}'));
        assert.ok(Reflect.on(require('./transformed').Panda).members().some((member) => member.visibility === 'private' && member.name === 'name'));
        assert.doesNotMatch(String(require('zoo').Panda), /unprivate/);
        console.log('done');`,
    });
    assert.equal(stdout, 'done\n');
  });

  it("follows the build's module format in a package with no type, unless a file cannot", () => {
    const format = `export const format = typeof exports === 'object' ? 'commonjs' : 'module';`;
    const { stdout } = run({
      'tsconfig.json': tsconfig({
        module: 'esnext',
        allowJs: true,
        baseUrl: 'src',
        paths: { '~*': ['gone/*', '*'], '~x/*': ['*'] },
      }),
      'src/plain.ts': format,
      'src/plain.js': 'throw new Error("stale output");',
      'src/legacy.ts': `${format}\nvoid __dirname;`,
      'src/old/package.json': { type: 'commonjs' },
      'src/old/allowed.js': `${PANDA_JS}${format}`,
      'main.ts': `
        import { format as a } from '~plain.js';
        import { format as b } from '~x/legacy';
        import { format as c } from 'old/allowed';
        console.log(a, b, c);`,
    });
    assert.equal(stdout, 'module commonjs commonjs\n');
  });

  it('tells the module format from the syntax, not from comments or strings', () => {
    const format = `\nexport const format = typeof exports === 'object' ? 'commonjs' : 'module';`;
    const { stdout } = run(
      {
        'tsconfig.json': tsconfig({ module: 'commonjs' }),
        'words.ts': `// import.meta\nconst text = \`\nawait x\`;\nasync function f() {\nawait 0; }${format}`,
        'awaits.ts': `console.log([await 'awaited'][0]);${format}`,
        'bundled/package.json': {},
        'bundled/tsconfig.json': tsconfig({ module: 'esnext' }),
        'bundled/words.ts': `/* require('a') */ const __dirname = { require: 'module.exports' }.require;${format}`,
        'main.mjs': `for (const name of ['words', 'awaits', 'bundled/words']) console.log((await import(\`./\${name}.ts\`)).format);`,
      },
      'main.mjs',
    );
    assert.equal(stdout, 'commonjs\nawaited\nmodule\nmodule\n');
  });

  it('resolves as tsc does, in both module formats', () => {
    const names = ['#built', 'own/built', '@acme/util', './generated.js', './platform.js'];
    const main = names.map((name, index) => `import { name as n${index} } from '${name}';`).join('');
    const source = (name) => `export const name: string = '${name}';`;
    const { stdout } = run(
      {
        'package.json': { name: 'own', imports: { '#*': './dist/*.js' }, exports: { './*': './dist/*.js' } },
        'tsconfig.json': tsconfig({
          outDir: 'dist',
          rootDir: 'src',
          rootDirs: ['src', 'out'],
          moduleSuffixes: ['.node', ''],
          paths: { '@acme/*': ['./libs/*'] },
        }),
        'dist/built.js': `exports.name = 'stale';`,
        'src/built.ts': source('source'),
        'libs/util/package.json': { main: 'src/index.js' },
        'libs/util/src/index.ts': source('util'),
        'out/generated.ts': source('generated'),
        'src/platform.ts': source('any'),
        'src/platform.node.ts': source('node'),
        'src/a.cts': `${main}console.log(n0, n1, n2, n3, n4);`,
        'src/b.mts': `import './a.cjs';${main}console.log(n0, n1, n2, n3, n4);`,
      },
      'src/b.mts',
    );
    assert.equal(stdout, 'source source util generated node\n'.repeat(2));
  });

  it('follows a link unless --preserve-symlinks is given', () => {
    const project = linkProject({
      'package.json': { type: 'module' },
      'real/here.ts': 'export const url: string = import.meta.url;',
      'main.ts': `import { url } from './link/here.js';\nconsole.log(url.split('/').at(-2));`,
    });
    fs.symlinkSync(project.path('real'), project.path('link'), 'junction');
    const show = (...flags) =>
      project.succeed(process.execPath, [...flags, '--import=unprivate/register', 'main.ts']).stdout;
    assert.deepEqual([show(), show('--preserve-symlinks')], ['real\n', 'link\n']);
  });

  it('is inherited by a worker when no flag has loaded it', () => {
    const project = linkProject({
      'package.json': {},
      'panda.ts': PANDA,
      'worker.ts': reachScript(),
      'main.cjs': `require('unprivate/register');\nnew (require('node:worker_threads').Worker)('./worker.ts');`,
    });
    assert.equal(project.succeed(process.execPath, ['--max-old-space-size=512', 'main.cjs']).stdout, 'reached\n');
  });

  it('stops at a bad tsconfig before any test runs', () => {
    assert.throws(
      () => run({ 'tsconfig.json': '{\n  "a" 1 }', 'main.cjs': '' }, 'main.cjs'),
      /tsconfig\.json:2:7: Colon expected/,
    );
  });
});
