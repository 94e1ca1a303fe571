// Bundles the runtime, since finding and reading its modules one by one takes longer than running them.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { linkLibraries } from './bundle-libraries.mjs';
import { bundleForNode, fromText, printTable } from './bundling.mjs';
import { COMPILED, relativePath } from './files.mjs';
import { addIgnoreList } from './ignore-list.mjs';

const require = createRequire(import.meta.url);

/** The entries that ES modules import by name. */
const IMPORTED = ['index', 'runner-hooks'];

/** The first pattern that matches a module which loads on first use names its chunk. */
const LATE_CHUNKS = {
  // These are small, and several chunks use them.
  bundle: /^shared\//,
  'late-runners': /^runtime\/lifecycle\/_internals\/runners\//,
  'late-reflect': /^runtime\/reflect\//,
  'late-fs': /^runtime\/fs\//,
  'late-compare': /^runtime\/compare\//,
  'late-constraints': /^runtime\/constraints\//,
  'late-that': /^runtime\/that\//,
  'late-mock': /^runtime\/mock\//,
  'late-other': /./,
};

/**
 * Writes several chunks, since V8 scans all of a file before it runs any of it. bundle.js has the hooks for Jest and
 * Vitest, which load it for each test file. api.js adds what `import 'unprivate'` needs. The late-*.js have
 * the parts that load on first use.
 * @param compiled - The folder of the compiled runtime.
 * @param out - Also gets a file for each of the entries that runtime/bundle.ts lists.
 * @returns The names that each imported entry exports.
 */
export async function bundleRuntime(compiled, out) {
  const root = path.resolve(compiled, 'bundle.js');
  const { entries } = require(root);
  const chunks = await assignChunks(root, entries);
  const printChunk = (name) => {
    const files = [...chunks.keys()].filter((file) => chunks.get(file) === name);
    return printTable(files.map((file) => [idOf(file), file]));
  };
  const others = [...new Set(chunks.values())].filter((name) => name !== 'bundle');
  const texts = {
    bundle: `const { loadLate } = require(${JSON.stringify(path.resolve(compiled, 'load-late.js'))});
      const files = ${printTable(others.map((name) => [name, `./${name}.js`]))};
      const chunks = { bundle: ${printChunk('bundle')} };
      otherChunk = (name, id) => (chunks[name] ??= loadLate(files[name])(otherChunk))[id]();
      module.exports = require(${JSON.stringify(root)});`,
  };
  for (const name of others)
    texts[name] = `module.exports = (load) => { otherChunk = load; return ${printChunk(name)}; };`;
  await Promise.all(Object.entries(texts).map(([name, contents]) => buildChunk({ name, out, contents, chunks })));

  const exported = Object.fromEntries(IMPORTED.map((entry) => [entry, Object.keys(entries[entry]())]));
  for (const entry of Object.keys(entries)) {
    // ES modules import it by name too, but it has no browser build.
    const names = entry === 'mock-fs' ? Object.keys(entries[entry]()) : (exported[entry] ?? []);
    const lines = [`module.exports = require('./bundle.js').load('${entry}', ${JSON.stringify(names)});`];
    // Node finds the named exports of CommonJS by reading its text.
    if (names.length > 0) lines.push(`0 && (module.exports = { ${names.join(', ')} });`);
    fs.writeFileSync(path.join(out, `${entry}.js`), `${lines.join('\n')}\n`);
  }
  return exported;
}

/** The chunk of each module. What loads at once is found by loading it. */
async function assignChunks(root, entries) {
  const { metafile } = await bundleForNode({ entryPoints: [root], packages: 'external', write: false, metafile: true });
  const files = Object.keys(metafile.inputs).map((file) => path.resolve(file));
  const chunks = new Map();
  const assignLoaded = (name) => {
    for (const file of files) if (file in require.cache && !chunks.has(file)) chunks.set(file, name);
  };
  entries['runner-hooks']();
  assignLoaded('bundle');
  entries.index();
  assignLoaded('api');
  entries['runner-hooks']().loadMochaHooks();
  assignLoaded('late-runners');
  for (const file of files.filter((file) => !chunks.has(file))) {
    const name = Object.keys(LATE_CHUNKS).find((name) => LATE_CHUNKS[name].test(idOf(file)));
    chunks.set(file, name);
  }
  return chunks;
}

const idOf = (file) => relativePath(COMPILED, file);

/** esbuild splits only ES modules, so an import from another chunk becomes a call of `otherChunk`. */
async function buildChunk({ name, out, contents, chunks }) {
  const setup = ({ onResolve, onLoad }) => {
    onResolve({ filter: /^\.\// }, ({ importer }) => (importer === '<stdin>' ? { external: true } : undefined));
    onLoad({ filter: /\.js$/, namespace: 'file' }, ({ path: file }) => {
      if (chunks.get(file) === name) return undefined;
      return { contents: `module.exports = otherChunk('${chunks.get(file)}', ${JSON.stringify(idOf(file))});` };
    });
  };
  const outfile = path.join(out, `${name}.js`);
  await bundleForNode({
    ...fromText(contents),
    banner: { js: "'use strict';\nlet otherChunk;" },
    outfile,
    plugins: [linkLibraries(outfile), { name: 'other-chunk', setup }],
  });
  addIgnoreList(outfile);
}
