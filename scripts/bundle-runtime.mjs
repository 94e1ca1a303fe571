// Bundles the runtime, since finding and reading its modules one by one takes longer than running them.
import { build } from 'esbuild';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

const require = createRequire(import.meta.url);

/** The entries that ES modules import by name. */
const IMPORTED = ['index', 'runner-hooks'];

/**
 * Writes two chunks. Jest and Vitest load the hooks for each test file, so bundle.js holds only what those need, and
 * requires library.js at the first use of anything else.
 * @param compiled - The folder of the compiled runtime.
 * @param out - Also gets a file for each of the entries that runtime/bundle.ts lists.
 * @returns The names that each imported entry exports.
 */
export async function bundleRuntime(compiled, out) {
  const root = path.resolve(compiled, 'bundle.js');
  const { entries } = require(root);
  entries['runner-hooks']().loadMochaHooks();
  const hooks = Object.keys(require.cache).filter((file) => file.startsWith(path.resolve(compiled, '..')));

  const wanted = await buildChunk({
    outfile: path.join(out, 'bundle.js'),
    contents: `const modules = ${printTable(hooks)};
      let library;
      otherChunk = (id) => (library ??= require('./library.js')(modules))[id]();
      module.exports = require(${JSON.stringify(root)});`,
    holds: (file) => hooks.includes(file),
  });
  await buildChunk({
    outfile: path.join(out, 'library.js'),
    contents: `module.exports = (modules) => {
      otherChunk = (id) => modules[id]();
      return ${printTable(wanted)};
    };`,
    holds: (file) => !hooks.includes(file),
  });

  const exported = Object.fromEntries(IMPORTED.map((entry) => [entry, Object.keys(entries[entry]())]));
  for (const entry of Object.keys(entries)) {
    const names = exported[entry] ?? [];
    const lines = [`module.exports = require('./bundle.js').load('${entry}', ${JSON.stringify(names)});`];
    // Node finds the named exports of CommonJS by reading its text.
    if (names.length > 0) lines.push(`0 && (module.exports = { ${names.join(', ')} });`);
    fs.writeFileSync(path.join(out, `${entry}.js`), `${lines.join('\n')}\n`);
  }
  return exported;
}

const idOf = (file) => JSON.stringify(path.relative('.', file).replaceAll(path.sep, '/'));

function printTable(files) {
  return `{ ${files.map((file) => `${idOf(file)}: () => require(${JSON.stringify(file)})`).join(', ')} }`;
}

/**
 * esbuild splits only ES modules, so an import from the other chunk becomes a call of `otherChunk`.
 * @returns The files that this chunk imports from the other.
 */
async function buildChunk({ outfile, contents, holds }) {
  const wanted = new Set();
  const setup = ({ onResolve, onLoad }) => {
    onResolve({ filter: /^\.\/library\.js$/ }, () => ({ external: true }));
    onLoad({ filter: /\.js$/ }, ({ path: file }) => {
      if (holds(file)) return undefined;
      wanted.add(file);
      return { contents: `module.exports = otherChunk(${idOf(file)});` };
    });
  };
  await build({
    stdin: { contents, resolveDir: '.' },
    banner: { js: "'use strict';\nlet otherChunk;" },
    bundle: true,
    packages: 'external',
    platform: 'node',
    target: 'node20',
    logOverride: { 'require-resolve-not-external': 'silent' },
    outfile,
    plugins: [{ name: 'other-chunk', setup }],
  });
  return [...wanted].sort();
}
