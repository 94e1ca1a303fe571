import type { Setup } from './setup.js';

export const REGISTER = 'unprivate/register';

const HOOK = /\bts-node\/register(\/[\w-]+)?(\.js)?/g;
const LOADER = /(?:experimental-)?loader(["']?\s*[=: ]\s*[[-]?\s*["']?)ts-node\/esm(\/transpile-only)?(\.mjs)?/g;

/** Puts our hook in the place of ts-node, in whatever syntax that is named. */
export function replaceTsNode(setup: Setup, text: string): string {
  const replaced = text.replace(HOOK, REGISTER).replace(LOADER, (loader, separator: string) => {
    // Mocha keeps only one `--import`, so a flag becomes `--require`. A key must not become one that is there already.
    if (!separator.includes(':')) return `require${separator}${REGISTER}`;
    return /\bimport["']?\s*:/.test(text) ? loader : `import${separator}${REGISTER}`;
  });
  if (replaced !== text) noteTypeCheck(setup);
  return replaced;
}

export function noteTypeCheck(setup: Setup): void {
  setup.notes.add(
    `${REGISTER} takes the place of ts-node and does not type-check. For that, run: tsc -p tsconfig.test.json --noEmit`,
  );
}

/** Replaces ts-node in the scripts that run tests. */
export function replaceTsNodeInScripts(setup: Setup, names: string[]): void {
  for (const name of new Set(names)) {
    setup.scripts.set(name, replaceTsNode(setup, setup.scripts.get(name)!), `loads ${REGISTER} in place of ts-node`);
  }
}
