import { build } from 'esbuild';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

const require = createRequire(import.meta.url);

/**
 * Joins the modules that `import 'unprivate'` loads into one file, since finding and reading sixty of them takes
 * longer than running them. Each leaves a pointer behind, so the parts that load later share their state.
 */
export async function joinRuntime(dist) {
  const entry = path.join(dist, 'runtime/index.js');
  const outfile = path.join(dist, 'runtime/joined.js');
  const names = Object.keys(require(entry));
  const eager = Object.keys(require.cache).filter((file) => file.startsWith(dist + path.sep));
  const keyOf = (file) => JSON.stringify(relate(outfile, file));

  const keepLateImports = ({ onResolve }) =>
    onResolve({ filter: /^\./ }, ({ path: specifier, resolveDir }) => {
      const file = path.join(resolveDir, specifier);
      return eager.includes(file) ? { path: file } : { path: relate(outfile, file), external: true };
    });
  await build({
    stdin: {
      contents: `module.exports = { ${eager.map((file) => `${keyOf(file)}: require(${keyOf(file)})`).join(',\n')} };`,
      resolveDir: path.dirname(outfile),
    },
    banner: { js: "'use strict';" },
    bundle: true,
    keepNames: true,
    packages: 'external',
    platform: 'node',
    target: 'node20',
    outfile,
    plugins: [{ name: 'keep-late-imports', setup: keepLateImports }],
  });

  // The class description has no state, and as a pointer it would make the transformer load the runtime.
  for (const file of eager.filter((name) => path.dirname(name) !== dist)) {
    fs.writeFileSync(file, `module.exports = require(${JSON.stringify(relate(file, outfile))})[${keyOf(file)}];\n`);
  }
  // Node finds the named exports of CommonJS by reading its text.
  fs.appendFileSync(entry, `0 && (module.exports = { ${names.join(', ')} });\n`);
}

function relate(from, to) {
  return path
    .relative(path.dirname(from), to)
    .replaceAll(path.sep, '/')
    .replace(/^(?!\.\.\/)/, './');
}
