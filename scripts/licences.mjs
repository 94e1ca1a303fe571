import fs from 'node:fs';
import path from 'node:path';
import { readJson, writeFile } from './files.mjs';

/**
 * Writes the licence notices of the libraries in a bundle.
 * @param inputs - The files that the bundler has read, from its own list.
 */
export function writeLicences(file, heading, inputs) {
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  // A library's own build may have its dependencies inside, where the bundler does not see them.
  for (const folder of folders) {
    const { dependencies = {} } = readJson(path.join(folder, 'package.json'));
    for (const name of Object.keys(dependencies)) folders.add(findPackage(folder, name));
  }
  const notices = new Set([...folders].map(printNotice));
  writeFile(file, [`${heading}\n`, ...[...notices].sort()].join('\n-----\n\n'));
}

function findPackage(folder, name) {
  const candidate = path.resolve(folder, 'node_modules', name);
  if (fs.existsSync(candidate)) return candidate;
  const real = fs.realpathSync(folder);
  if (path.dirname(real) === real) throw new Error(`${name} is not installed.`);
  return findPackage(path.dirname(real), name);
}

function printNotice(folder) {
  const { name, version, license, author } = readJson(path.join(folder, 'package.json'));
  const files = fs.readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
  const texts = files.map((file) => fs.readFileSync(path.join(folder, file), 'utf8').trim());
  if (texts.length > 0) return `${name} ${version}\n\n${texts.join('\n\n')}\n`;
  if (!license || !author) throw new Error(`${name} states no licence and author, so it cannot be bundled.`);
  const holder = author.name ?? author;
  return `${name} ${version}\n\nBy ${holder}, under the ${license} licence. The package has no licence file.\n`;
}
