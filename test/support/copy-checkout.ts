import fs from 'node:fs';
import path from 'node:path';
import { copyTree } from './copy-tree.js';
import { root } from './project.js';

/**
 * Copies the built checkout, for a run of the specs that cannot reach it where it is.
 * @param seenAs - The path of the copy in that run, with forward slashes. The compiled specs name their sources by it.
 */
export function copyCheckout(to, seenAs = to) {
  for (const entry of fs.readdirSync(root).filter((name) => !['.git', 'node_modules', 'coverage'].includes(name))) {
    fs.cpSync(path.join(root, entry), path.join(to, entry), { recursive: true });
  }
  copyTree(path.join(root, 'node_modules'), path.join(to, 'node_modules'));
  const compiled = path.join(to, 'build/test');
  for (const name of fs.readdirSync(compiled, { recursive: true }).filter((file) => file.endsWith('.js'))) {
    const file = path.join(compiled, name);
    fs.writeFileSync(
      file,
      fs.readFileSync(file, 'utf8').replaceAll(`${root}/`, () => `${seenAs}/`),
    );
  }
}
