// Bundles the runtime for browsers: ES modules that import nothing, which package.json's "browser" field selects.
import { build } from 'esbuild';
import fs from 'node:fs';
import path from 'node:path';
import { addIgnoreList } from './ignore-list.mjs';
import { writeLicences } from './licences.mjs';

/** The modules of runtime/browser/ that stand in for those of Node. */
const REPLACED = ['util', 'assert'];

/** What only runs on Node, and would bring its dependencies along. */
const LEFT_OUT = /^(picomatch|mock-fs\/.*|\..*\/(engine|background-worker|mock-fs)\.js)$/;

/**
 * @param compiled - The folder of the compiled runtime.
 * @param exported - The names that each entry exports.
 */
export async function bundleBrowser(compiled, out, exported) {
  const { metafile } = await build({
    stdin: { contents: "export { load } from './bundle.js';", resolveDir: compiled },
    bundle: true,
    format: 'esm',
    platform: 'browser',
    target: 'es2022',
    metafile: true,
    logOverride: { 'require-resolve-not-external': 'silent' },
    outfile: path.join(out, 'bundle.mjs'),
    plugins: [replaceNode(path.resolve(compiled))],
  });
  for (const [entry, names] of Object.entries(exported)) {
    const text = `import { load } from './bundle.mjs';
const names = ${JSON.stringify(names)};
export const { ${names.join(', ')} } = load('${entry}', names);
`;
    fs.writeFileSync(path.join(out, `${entry}.mjs`), text);
  }
  addIgnoreList(path.join(out, 'bundle.mjs'));
  writeLicences(path.join(out, 'LICENSES.txt'), 'bundle.mjs contains these libraries.', Object.keys(metafile.inputs));
}

function replaceNode(compiled) {
  const standIns = `require(${JSON.stringify(path.join(compiled, 'browser/needs-node.js'))})`;
  const setup = ({ onResolve, onLoad }) => {
    onResolve({ filter: /^node:/ }, ({ path: specifier }) => {
      const name = specifier.slice('node:'.length);
      if (REPLACED.includes(name)) return { path: path.join(compiled, `browser/${name}.js`) };
      return { path: specifier, namespace: 'missing' };
    });
    onResolve({ filter: LEFT_OUT }, () => ({ path: 'node:fs', namespace: 'missing' }));
    onLoad({ filter: /./, namespace: 'missing' }, ({ path: name }) => ({
      contents: `module.exports = ${standIns}.missingModule('${name}');`,
      resolveDir: compiled,
    }));
    // Node's globals are replaced in our modules alone: libraries test for them with `typeof`.
    onLoad({ filter: /\.js$/, namespace: 'file' }, ({ path: file }) => {
      if (!file.startsWith(compiled)) return undefined;
      const text = fs.readFileSync(file, 'utf8');
      const used = ['process', 'Buffer'].filter((name) => text.includes(`${name}.`));
      if (used.length === 0 || file.startsWith(path.join(compiled, 'browser'))) return undefined;
      const globals = used.map((name) => `const ${name} = ${standIns}.missingGlobal('${name}');`);
      return { contents: `'use strict';${globals.join('')}${text}` };
    });
  };
  return { name: 'replace-node', setup };
}
