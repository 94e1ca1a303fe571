// Bundles transformer/ and runners/. An entry stays a file at its own path, and the other modules go into a few chunks.
// A module runs once, when it is first required, and its `__dirname` is what it would be as a file.
import fs from 'node:fs';
import path from 'node:path';
import { linkLibraries } from './bundle-libraries.mjs';
import { bundleForNode, fromText, printLink, printTable } from './bundling.mjs';
import { COMPILED, listPublicFiles, relativePath, specifierOf, writeFile } from './files.mjs';

/** The first pattern that matches a module names its chunk. V8 scans all of a chunk before it runs any of it. */
const CHUNKS = {
  // The one file that passes through the project's loader, so it is kept small.
  bootstrap: /\/require-own-code\.js$/,
  cli: /^transformer\/cli\//,
  editor: /^transformer\/editor\//,
  rewrite: /^transformer\/rewrite\/(analysis\/(?!instrumented)|text\/|tree\/)/,
  jest: /^transformer\/integrations\/jest\//,
  vite: /^transformer\/integrations\/vite\//,
  node: /^transformer\/integrations\/(node|bun|deno)\//,
  shared: /./,
};

/** Modules of a chunk that can also be required by their own path, as the specs and benchmarks do. */
const ALSO_BY_PATH = [
  'replace-files.js',
  'transformer/cli/doctor/temporary-files.js',
  'transformer/rewrite/rewrite-source.js',
];

/** @param compiled - What tsc has written, as paths from its output folder. */
export async function bundleTransformer(compiled) {
  const files = compiled.filter((file) => file.endsWith('js') && !file.startsWith('runtime/'));
  const imports = await listImports(files);
  const entries = findEntries(files, imports);
  const imported = new Set([...imports.values()].flat());
  const modules = files.filter((file) => imported.has(file) && !entries.has(file));
  const chunks = new Map(modules.map((file) => [file, chunkOf(file)]));

  const write = (outfile, input) =>
    bundleForNode({ ...input, outfile, plugins: [linkLibraries(outfile), linkModules(outfile, chunks)] });
  const writeChunk = (chunk) => {
    const members = modules.filter((file) => chunks.get(file) === chunk);
    const table = printTable(members.map((file) => [file, `./${COMPILED}/${file}`]));
    return write(chunk, fromText(`module.exports = ${table};`));
  };
  const writeEntry = (file) =>
    file.endsWith('.mjs')
      ? writeFile(`dist/${file}`, fs.readFileSync(`${COMPILED}/${file}`))
      : write(`dist/${file}`, { entryPoints: [`./${COMPILED}/${file}`] });
  await Promise.all([...[...new Set(chunks.values())].map(writeChunk), ...[...entries].map(writeEntry)]);
  for (const file of ALSO_BY_PATH.filter((file) => chunks.has(file))) {
    writeFile(`dist/${file}`, `${printLink(specifierOf(`dist/${file}`, chunks.get(file)), file)}\n`);
  }
}

function chunkOf(file) {
  const name = Object.keys(CHUNKS).find((name) => CHUNKS[name].test(file));
  return `dist/transformer/chunks/${name}.js`;
}

/** For each file, what it imports or requires: one of ours as a path from the output folder, or a package. */
async function listImports(files) {
  const { metafile } = await bundleForNode({
    entryPoints: files.map((file) => ({ in: `./${COMPILED}/${file}`, out: file })),
    external: ['*'],
    format: 'esm',
    outdir: 'dist',
    write: false,
    metafile: true,
    logLevel: 'error',
  });
  const locate = (file, specifier) => (specifier.startsWith('.') ? path.posix.join(file, '..', specifier) : specifier);
  const importsOf = (file) => metafile.inputs[`${COMPILED}/${file}`].imports;
  return new Map(files.map((file) => [file, importsOf(file).map((item) => locate(file, item.path))]));
}

/**
 * The files that are loaded by their path: the public ones, those that an ES module imports, and those that no module
 * requires, such as the script of a thread. A file that holds only types imports nothing, and is left out.
 */
function findEntries(files, imports) {
  const importedBy = (importers) => new Set(importers.flatMap((file) => imports.get(file)));
  const imported = importedBy(files);
  const named = new Set([...listPublicFiles(), ...importedBy(files.filter((file) => file.endsWith('.mjs')))]);
  const isScript = (file) => !imported.has(file) && imports.get(file).some((name) => name !== '<runtime>');
  return new Set(files.filter((file) => named.has(file) || isScript(file)));
}

/** An esbuild plugin that keeps out of `outfile` each of our modules that belongs in another file. */
function linkModules(outfile, chunks) {
  const setup = ({ onResolve, onLoad }) => {
    onResolve({ filter: /./, namespace: 'chunk' }, () => ({ external: true }));
    onResolve({ filter: /^\./ }, ({ path: specifier, resolveDir, kind }) => {
      const file = relativePath(COMPILED, path.resolve(resolveDir, specifier));
      if (kind === 'entry-point' || chunks.get(file) === outfile) return undefined;
      if (chunks.has(file)) return { path: file, namespace: 'chunk' };
      return { path: specifierOf(outfile, `dist/${file}`), external: true };
    });
    onLoad({ filter: /./, namespace: 'chunk' }, ({ path: file }) => ({
      contents: printLink(specifierOf(outfile, chunks.get(file)), file),
    }));
    onLoad({ filter: /./, namespace: 'file' }, ({ path: location }) => {
      const file = relativePath(COMPILED, location);
      return chunks.has(file) ? { contents: keepOwnPaths(file, outfile) } : undefined;
    });
  };
  return { name: 'link-modules', setup };
}

/** The text of a module, with the `__filename` and `__dirname` that it would have outside the chunk. */
function keepOwnPaths(file, chunk) {
  const text = fs.readFileSync(`${COMPILED}/${file}`, 'utf8');
  const paths = { __filename: `dist/${file}`, __dirname: path.dirname(`dist/${file}`) };
  const used = Object.keys(paths).filter((name) => text.includes(name));
  if (used.length === 0) return text;
  const locate = (name) => `require('node:path').join(__dirname, ${JSON.stringify(specifierOf(chunk, paths[name]))})`;
  return `'use strict'; ((${used}) => {${text}\n})(${used.map(locate)});`;
}
