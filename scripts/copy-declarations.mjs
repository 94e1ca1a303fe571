// Copies the declaration files that the public entries reach.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { COMPILED, listPublicFiles, writeFile } from './files.mjs';

const require = createRequire(import.meta.url);

export function copyDeclarations() {
  const ts = require('typescript');
  const declarationOf = (file) => file.replace(/\.([cm]?)js$/, '.d.$1ts');
  const isCompiled = (file) => fs.existsSync(path.join(COMPILED, file));
  const files = new Set(listPublicFiles().filter(isCompiled).map(declarationOf));
  for (const file of files) {
    const text = fs.readFileSync(path.join(COMPILED, file), 'utf8');
    writeFile(path.join('dist', file), replaceHashPrivate(text, file));
    for (const { fileName } of ts.preProcessFile(text).importedFiles) {
      if (fileName.startsWith('.')) files.add(declarationOf(path.posix.join(file, '..', fileName)));
    }
  }
}

/** Where the target is ES5, `#private` is an error even in a declaration file. A class and its parent need two names. */
function replaceHashPrivate(declarations, file) {
  const name = path.basename(file, '.d.ts');
  return declarations.replaceAll(' #private;', (_match, offset) => ` private "#${name}:${offset}";`);
}
