// What the bundles for Node have in common.
import { build } from 'esbuild';
import path from 'node:path';

export function bundleForNode(options) {
  return build({
    bundle: true,
    platform: 'node',
    target: 'node20',
    logOverride: { 'require-resolve-not-external': 'silent' },
    ...options,
  });
}

/**
 * The text of an object that loads each module on request.
 * @param modules - Pairs of a key and what to pass to `require`.
 */
export function printTable(modules) {
  const rows = modules.map(([key, request]) => `${JSON.stringify(key)}: () => require(${JSON.stringify(request)})`);
  return `{ ${rows.join(', ')} }`;
}

/** The text of a module that stands for one in another file, which exports such a table. */
export function printLink(specifier, key) {
  return `module.exports = require(${JSON.stringify(specifier)})[${JSON.stringify(key)}]();`;
}

/** Options that bundle a text as if it were a file in the project's root. */
export function fromText(contents) {
  return { stdin: { contents, resolveDir: path.resolve('.') } };
}
