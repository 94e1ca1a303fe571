import { readList, tryAddToList, type Settings } from '../edit/settings.js';
import type { Package } from '../project/package.js';
import { readOption } from '../project/shell.js';

const WORD = 'unprivate';

const CONFIG_FILES = ['.cspell', 'cspell', 'cspell.config', '.config/cspell', '.vscode/cspell'].flatMap((name) =>
  ['json', 'jsonc', 'yaml', 'yml', 'mjs', 'cjs', 'js'].map((extension) => `${name}.${extension}`),
);

/** Teaches our name to CSpell, which would reject each config and test that imports us. */
export function addToDictionary(pkg: Package): void {
  const settings = findSettings(pkg);
  if (!settings) return;
  // Some projects lint the order of the list.
  const next = readList(pkg.changes, settings, 'words').find((word) => word.toLowerCase() > WORD);
  tryAddToList(pkg.changes, settings, 'words', WORD, next);
}

function findSettings(pkg: Package): Settings | undefined {
  const [usage] = pkg.scripts.find(['cspell']);
  const given = usage && readOption(usage.args, '--config', '-c');
  const file = given ? pkg.findFile([given], usage.cwd) : pkg.findFile(CONFIG_FILES);
  if (file) return { file };
  return pkg.manifest.find(['cspell']) ? { file: pkg.path('package.json'), key: 'cspell' } : undefined;
}
