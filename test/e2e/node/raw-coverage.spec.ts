import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { linkProject, root } from '../../support/project.js';
import { USES } from '../integrations/coverage-runs.js';

const SOURCE = fs
  .readFileSync(path.join(root, 'test/e2e/integrations/fixtures/account.ts'), 'utf8')
  .replaceAll(/@mark ?/g, '');
const US = ['--import', 'unprivate/register'];

/** How the file gets to Node: the files of the project, and the one that is loaded. */
const FORMS = {
  'an ES module': [{ 'account.mjs': ts.transpile(SOURCE, { target: 'es2022' }) }, 'account.mjs'],
  CommonJS: [{ 'account.cjs': ts.transpile(SOURCE, { target: 'es2022', module: 'commonjs' }) }, 'account.cjs'],
  'JavaScript under allowJs': [
    {
      'account.mjs': ts.transpile(SOURCE, { target: 'es2022' }).replaceAll('    ', '\t'),
      'tsconfig.test.json': { compilerOptions: { target: 'es2022', module: 'node16', allowJs: true, noEmit: true } },
    },
    'account.mjs',
  ],
  'what tsc has built': [
    {
      'src/account.mts': SOURCE,
      'tsconfig.json': {
        compilerOptions: {
          target: 'es2022',
          module: 'node16',
          sourceMap: true,
          rootDir: 'src',
          outDir: 'dist',
          types: [],
        },
      },
    },
    'dist/account.mjs',
  ],
  ...(process.features.typescript && {
    'TypeScript that Node strips': [{ 'account.ts': SOURCE.replace('private owner', 'owner') }, 'account.ts'],
  }),
};

describe('the coverage that V8 writes under unprivate/register', function () {
  this.timeout(120_000);
  const flags = process.features.typescript ? ['--experimental-strip-types'] : [];

  for (const [form, [files, loaded]] of Object.entries(FORMS)) {
    it(`gives c8 the same report for ${form}, also if a child process loads it without us`, () => {
      const load = `let m = await import('./${loaded}');\nif (m.default.default) m = m.default;`;
      const project = linkProject(
        {
          ...files,
          'package.json': { type: 'module' },
          'child.mjs': `${load}${USES.all}`,
          'main.mjs': `import { execFileSync } from 'node:child_process';
            ${load}${USES.some}
            execFileSync(process.execPath, ['child.mjs']);
            console.log(/unprivate/.test(m.Account));
            process.on('exit', () => m.double(1));
            export const reach = () => Reflect.onModule(m);`,
        },
        ['c8', 'typescript'],
      );
      if ('tsconfig.json' in files) project.succeed('tsc', ['--noCheck']);
      const measure = (preload) => {
        const args = ['-r', 'json', '--include=**/account.*', process.execPath, ...flags, ...preload, 'main.mjs'];
        assert.equal(project.succeed('c8', args).stdout, `${preload.length > 0}\n`);
        const [{ path: file, s, b, f }] = Object.values(JSON.parse(project.read('coverage/coverage-final.json')));
        const count = (counts) => [Object.keys(counts).length, Object.values(counts).flat().filter(Boolean).length];
        return { file, lines: s, branches: count(b), functions: count(f) };
      };
      assert.deepEqual(measure(US), measure([]));
    });
  }

  it("gives Node's own report the same figures, with no --enable-source-maps", () => {
    const [files, loaded] = FORMS['an ES module'];
    const test = `import * as m from './${loaded}';${USES.some}`;
    const project = linkProject({ ...files, 'package.json': {}, 'a.test.mjs': test });
    const measure = (preload) => {
      const { output } = project.succeed(process.execPath, [...preload, '--experimental-test-coverage', '--test']);
      assert.doesNotMatch(output, /Add --enable-source-maps/);
      return /account\.mjs.*/.exec(output)[0].replaceAll(' ', '');
    };
    assert.equal(measure(US), measure([]));
  });
});
