import type { Setup } from './setup.js';

export const REGISTER = 'unprivate/register';

const HOOK = /\bts-node\/register(\/[\w-]+)?(\.js)?/g;
const LOADER = /(?:experimental-)?loader(["']?\s*[=: ]\s*[[-]?\s*["']?)ts-node\/esm(\/transpile-only)?(\.mjs)?/g;

/** ts-node compiles a file before we could see it, so our hook takes its place, in whatever syntax it is named. */
export function replaceTsNode(setup: Setup, text: string): string {
  const replaced = text.replace(HOOK, REGISTER).replace(LOADER, `import$1${REGISTER}`);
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
