// Bundles the runtime, since finding and reading its modules one by one takes longer than running them.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { linkLibraries } from './bundle-libraries.mjs';
import { bundleForNode, fromText, printTable } from './bundling.mjs';
import { relativePath } from './files.mjs';
import { addIgnoreList } from './ignore-list.mjs';

const require = createRequire(import.meta.url);

/** The entries that ES modules import by name. */
const IMPORTED = ['index', 'runner-hooks'];

/**
 * Writes three chunks, since V8 scans all of a file before it runs any of it. bundle.js has what the runners' hooks
 * need, and Jest and Vitest load it for each test file. api.js adds what `import 'unprivate'` needs. library.js has
 * the parts that load on first use.
 * @param compiled - The folder of the compiled runtime.
 * @param out - Also gets a file for each of the entries that runtime/bundle.ts lists.
 * @returns The names that each imported entry exports.
 */
export async function bundleRuntime(compiled, out) {
  const root = path.resolve(compiled, 'bundle.js');
  const listLoaded = () => Object.keys(require.cache).filter((file) => file.startsWith(path.resolve(compiled, '..')));
  const { entries } = require(root);
  entries['runner-hooks']().loadMochaHooks();
  const hooks = listLoaded();
  entries.index();
  const api = listLoaded().filter((file) => !hooks.includes(file));
  const chunkOf = (file) => (hooks.includes(file) ? 'bundle' : api.includes(file) ? 'api' : 'library');

  const write = (name, contents) => buildChunk({ name, out, contents, chunkOf });
  const printChunk = (files) => `module.exports = (load) => { otherChunk = load; return ${printFiles(files)}; };`;
  const imported = await Promise.all([
    write(
      'bundle',
      `const { loadLate } = require(${JSON.stringify(path.resolve(compiled, 'load-late.js'))});
      const files = { api: () => require('./api.js'), library: () => require('./library.js') };
      const chunks = { bundle: ${printFiles(hooks)} };
      otherChunk = (name, id) => (chunks[name] ??= loadLate(files[name])(otherChunk))[id]();
      module.exports = require(${JSON.stringify(root)});`,
    ),
    write('api', printChunk(api)),
  ]);
  await write('library', printChunk([...new Set(imported.flat())].filter((file) => chunkOf(file) === 'library')));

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

const idOf = (file) => relativePath('.', file);

const printFiles = (files) => printTable(files.map((file) => [idOf(file), file]));

/**
 * esbuild splits only ES modules, so an import from another chunk becomes a call of `otherChunk`.
 * @returns The files that this chunk imports from the others.
 */
async function buildChunk({ name, out, contents, chunkOf }) {
  const wanted = new Set();
  const setup = ({ onResolve, onLoad }) => {
    onResolve({ filter: /^\.\/(api|library)\.js$/ }, ({ importer }) =>
      importer === '<stdin>' ? { external: true } : undefined,
    );
    onLoad({ filter: /\.js$/, namespace: 'file' }, ({ path: file }) => {
      if (chunkOf(file) === name) return undefined;
      wanted.add(file);
      return { contents: `module.exports = otherChunk('${chunkOf(file)}', ${JSON.stringify(idOf(file))});` };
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
  return [...wanted].sort();
}
