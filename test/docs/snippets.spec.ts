import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { parse as parseToml } from 'smol-toml';
import ts from 'typescript';
import { parse as parseYaml } from 'yaml';
import { readBlocks } from '../support/docs.js';
import { linkProject, root } from '../support/project.js';
import { transpile } from '../support/transpile.js';

const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  ...fs.readdirSync(path.join(root, 'docs')).map((name) => `docs/${name}`),
];

/** Throws if the code does not parse. The specs of each feature, and the end-to-end specs, run these blocks. */
const PARSERS = {
  json: JSON.parse,
  jsonc: (code) => assert.equal(ts.parseConfigFileTextToJson('block.json', code).error, undefined),
  js: (code) => assert.deepEqual(ts.transpileModule(code, { reportDiagnostics: true }).diagnostics, []),
  typescript: (code) => PARSERS.js(code),
  toml: parseToml,
  yaml: parseYaml,
};

/** The anchors that GitHub gives to the headings of a page. */
function listAnchors(file) {
  const headings = fs.readFileSync(file, 'utf8').match(/^#+ .*/gm) ?? [];
  return headings.map((heading) =>
    heading
      .replace(/^#+ /, '')
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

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

  it('has configs that parse, and no code in a language that nothing checks', () => {
    for (const { language, code, place } of [...blocks.values()].flat()) {
      if (!['ts', 'sh', 'text'].includes(language)) assert.doesNotThrow(() => PARSERS[language](code), place);
    }
  });

  it('shows the code that is really emitted', () => {
    const [source, emitted] = blocks.get('docs/how-it-works.md');
    const code = transpile(source.code, { module: 'esnext', removeComments: true });
    assert.equal(emitted.code, code.slice(code.indexOf('export class')));
  });

  it('has links that lead to files and headings', () => {
    const broken = PAGES.flatMap((page) => {
      const links = fs.readFileSync(path.join(root, page), 'utf8').matchAll(/\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)/g);
      return [...links]
        .filter(([, name, anchor]) => {
          const file = name ? path.join(root, path.dirname(page), name) : path.join(root, page);
          return !fs.existsSync(file) || (anchor && !listAnchors(file).includes(anchor));
        })
        .map(([link]) => `${page}: ${link}`);
    });
    assert.deepEqual(broken, []);
  });

  it('has every page that an error or a comment names', () => {
    const sources = ['runners', 'runtime', 'transformer'].flatMap((folder) =>
      ts.sys.readDirectory(path.join(root, folder), ['.ts', '.mts']),
    );
    const named = sources.flatMap((file) => fs.readFileSync(file, 'utf8').match(/docs\/[\w-]+\.md/g) ?? []);
    assert.deepEqual(
      named.filter((page) => !PAGES.includes(page)),
      [],
    );
  });
});
