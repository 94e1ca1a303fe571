import assert from 'node:assert/strict';
import fs from 'node:fs';
import ts from 'typescript';
import { createTransformer } from 'unprivate/transformer';
import { linkProject } from '../../support/project.js';
import { CHOKE_PLACE, IMPORTS, PANDA, PANDA_CJS, PANDA_JS, tsconfig } from './samples.js';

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
    assert.deepEqual(entries.map((entry) => /virtual|real|Panda/.exec(entry)[0]).toSorted(), ['Panda', 'real']);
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

  it('stops at a bad tsconfig before any test runs', () => {
    assert.throws(
      () => run({ 'tsconfig.json': '{\n  "a" 1 }', 'main.cjs': '' }, 'main.cjs'),
      /tsconfig\.json:2:7: Colon expected/,
    );
  });
});
