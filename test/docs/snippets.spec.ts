import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { readBlocks } from '../support/docs.js';
import { linkProject, root } from '../support/project.js';
import { transpile } from '../support/transpile.js';

const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...fs.readdirSync(path.join(root, 'docs')).map((name) => `docs/${name}`),
];

/** The specs of `types`, of the Vite plugin and of `declare()` run the `typescript` block of these. */
const PAGES_WITH_OWN_SPEC = ['docs/types.md', 'docs/cli.md', 'docs/setup.md', 'docs/that.md'];

describe('the documentation', () => {
  const blocks = new Map(PAGES.map((page) => [page, readBlocks(page)]));
  const snippetsOf = (page) => blocks.get(page).filter(({ language }) => language === 'ts');
  const folderOf = (page) => path.basename(page, '.md');
  let project;

  it('has TypeScript that compiles', () => {
    const files = PAGES.flatMap((page) =>
      snippetsOf(page).map(({ file, code }) => [`${folderOf(page)}/${file}`, code]),
    );
    const compilerOptions = {
      strict: true,
      target: 'es2022',
      lib: ['esnext'],
      module: 'node16',
      moduleDetection: 'force',
      types: ['node', 'mocha'],
      skipLibCheck: true,
      sourceMap: true,
      rootDir: '.',
      outDir: 'build',
      plugins: [{ transform: 'unprivate/transformer', modules: true }],
    };
    const packages = ['typescript', 'ts-patch', 'mocha', 'sinon', '@types/sinon', '@types/node', '@types/mocha'];
    project = linkProject({ ...Object.fromEntries(files), 'tsconfig.json': { compilerOptions } }, packages);
    project.succeed('tspc');
  });

  for (const page of PAGES.filter((name) => snippetsOf(name).length > 0)) {
    it(`has TypeScript that runs: ${page}`, () => {
      const files = snippetsOf(page).map(({ file }) => `build/${folderOf(page)}/${file.replace(/ts$/, 'js')}`);
      project.succeed('mocha', ['--require', require.resolve('unprivate/mocha'), ...files]);
    });
  }

  it('has JSON that parses, and no code in a language that nothing checks', () => {
    for (const { language, code, place } of [...blocks.values()].flat()) {
      if (language === 'typescript' && PAGES_WITH_OWN_SPEC.some((page) => place.startsWith(page))) continue;
      assert.match(language, /^(ts|jsonc?|sh|text)$/, place);
      if (language.startsWith('json')) assert.equal(ts.parseConfigFileTextToJson(place, code).error, undefined, place);
    }
  });

  it('shows the code that is really emitted', () => {
    const [source, emitted] = blocks.get('docs/how-it-works.md');
    const code = transpile(source.code, { module: 'esnext', removeComments: true });
    assert.equal(emitted.code, code.slice(code.indexOf('export class')));
  });

  it('has links that lead to files', () => {
    for (const page of PAGES) {
      for (const [, link] of fs.readFileSync(path.join(root, page), 'utf8').matchAll(/\]\((?!https?:|#)([^)#]+)/g)) {
        assert.ok(fs.existsSync(path.join(root, path.dirname(page), link)), `${page} links to ${link}`);
      }
    }
  });
});
