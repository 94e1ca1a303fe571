// Bundles each library that our code imports into dist/vendor/. The package then has no dependencies to install, and a
// library still loads only when it is first required.
import { isBuiltin } from 'node:module';
import { bundleForNode, fromText, printLink, printTable } from './bundling.mjs';
import { readJson, specifierOf } from './files.mjs';

/** These come from the user's project, as does any package that our package.json does not list. */
const USERS_OWN = ['typescript', 'mocha'];

/** The main file of jsonc-parser 3 is UMD, whose calls of `require` a bundler cannot follow. */
const REPLACED = { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' };

const installed = Object.keys(readJson('package.json').devDependencies);

/** For each file of dist/vendor/, the specifiers that the other bundles ask it for. */
const requested = new Map();

/** An esbuild plugin that leads the imports of libraries from `outfile` to dist/vendor/. */
export function linkLibraries(outfile) {
  const setup = ({ onResolve, onLoad }) => {
    onResolve({ filter: /./, namespace: 'library' }, () => ({ external: true }));
    onResolve({ filter: /^[@a-z][^\\]*$/ }, ({ path: specifier }) => {
      const name = packageOf(specifier);
      const isLibrary = !isBuiltin(specifier) && installed.includes(name) && !USERS_OWN.includes(name);
      return isLibrary ? { path: specifier, namespace: 'library' } : { external: true };
    });
    onLoad({ filter: /./, namespace: 'library' }, ({ path: specifier }) => {
      const file = `dist/vendor/${packageOf(specifier).replace('@', '').replace('/', '-')}.js`;
      requested.set(file, new Set(requested.get(file)).add(specifier));
      return { contents: printLink(specifierOf(outfile, file), specifier) };
    });
  };
  return { name: 'link-libraries', setup };
}

/**
 * Writes the libraries that the bundles so far have asked for.
 * @returns The files that went into them.
 */
export async function bundleLibraries() {
  const builds = [...requested].map(([outfile, specifiers]) => {
    const modules = [...specifiers].sort().map((specifier) => [specifier, REPLACED[specifier] ?? specifier]);
    return bundleForNode({ ...fromText(`module.exports = ${printTable(modules)};`), outfile, metafile: true });
  });
  return (await Promise.all(builds)).flatMap(({ metafile }) => Object.keys(metafile.inputs));
}

function packageOf(specifier) {
  return specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
}
