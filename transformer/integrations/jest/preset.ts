import path from 'node:path';
import { replaceRootDir, requireDefault, resolveFromRoot } from './resolve-module.js';
import type { JestConfig } from './types.js';

const EXTENSIONS = ['.json', '.js', '.cjs', '.mjs', ''];

/** Loads the config that `preset` names: the `jest-preset` file of a package or folder, or a file of any name. */
export function readPreset(preset: string, rootDir: string): JestConfig {
  const name = replaceRootDir(preset, rootDir);
  const inFolder = name.startsWith('.') ? [] : [`${name}/jest-preset`];
  const byPath = name.startsWith('.') || path.isAbsolute(name) ? [name] : [];
  for (const candidate of [...inFolder, ...byPath].flatMap((base) => EXTENSIONS.map((extension) => base + extension))) {
    const file = resolveFromRoot(candidate, rootDir);
    if (file) return requireDefault(file) as JestConfig;
  }
  throw new Error(
    `unprivate: cannot find the Jest preset "${preset}" from ${rootDir}.\n` +
      '  Install it, or set rootDir to the absolute path of the folder that it is found from.',
  );
}
