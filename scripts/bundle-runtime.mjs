// Bundles the runtime, since finding and reading its modules one by one takes longer than running them.
import { build } from 'esbuild';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

const require = createRequire(import.meta.url);

/** The entries that ES modules import by name. */
const IMPORTED = ['index', 'runner-hooks'];

/**
 * @param compiled - The folder of the compiled runtime.
 * @param out - Gets bundle.js, and a file for each of the entries that it lists.
 * @returns The names that each imported entry exports.
 */
export async function bundleRuntime(compiled, out) {
  const outfile = path.resolve(out, 'bundle.js');
  await build({
    entryPoints: [path.join(compiled, 'bundle.js')],
    bundle: true,
    packages: 'external',
    platform: 'node',
    target: 'node20',
    logOverride: { 'require-resolve-not-external': 'silent' },
    outfile,
  });
  const exported = {};
  for (const [entry, load] of Object.entries(require(outfile).entries)) {
    const names = IMPORTED.includes(entry) ? Object.keys(load()) : [];
    if (names.length > 0) exported[entry] = names;
    const lines = [`module.exports = require('./bundle.js').load('${entry}', ${JSON.stringify(names)});`];
    // Node finds the named exports of CommonJS by reading its text.
    if (names.length > 0) lines.push(`0 && (module.exports = { ${names.join(', ')} });`);
    fs.writeFileSync(path.join(out, `${entry}.js`), `${lines.join('\n')}\n`);
  }
  return exported;
}
