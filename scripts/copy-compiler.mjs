// TypeScript 7 has no compiler API, so the package carries the API of TypeScript 6 for such projects.
// As a dependency, under any alias, it would take over the project's `tsc` command.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { writeFile } from './files.mjs';

const require = createRequire(import.meta.url);

/** Function names stay, so that a stack trace can be read. */
export const MINIFY = { minifyWhitespace: true, minifySyntax: true, legalComments: 'none', lineLimit: 500 };

export function copyCompiler() {
  const { version } = require('typescript/package.json');
  const key = createHash('sha256')
    .update(version)
    .update(fs.readFileSync(import.meta.filename));
  const cached = path.join('build/compiler', key.digest('hex').slice(0, 16));
  if (!fs.existsSync(path.join(cached, 'version.json'))) writeCompiler(cached, version);
  fs.cpSync(cached, 'dist/compiler', { recursive: true });
}

function writeCompiler(folder, version) {
  const lib = path.dirname(require.resolve('typescript'));
  const read = (name) => fs.readFileSync(path.join(lib, name), 'utf8');
  const write = (name, text) => writeFile(path.join(folder, name), text);
  const banner = `/*! TypeScript ${version}, minified. Copyright (c) Microsoft Corporation. See LICENSE.txt. */`;
  const footer = `(${serveLibFiles})(module.exports.sys);`;
  write('typescript.js', require('esbuild').transformSync(read('typescript.js'), { ...MINIFY, banner, footer }).code);
  const libFiles = fs.readdirSync(lib).filter((name) => /^lib\.(.+\.)?d\.ts$/.test(name));
  write('lib.json.gz', gzipSync(JSON.stringify(Object.fromEntries(libFiles.map((name) => [name, read(name)])))));
  for (const name of ['LICENSE.txt', 'ThirdPartyNoticeText.txt']) write(name, read(`../${name}`));
  write('version.json', JSON.stringify(version));
}

/** Runs at the end of typescript.js. The compiler's hundred lib.*.d.ts files ship as one, from which this serves them. */
function serveLibFiles(system) {
  const path = require('node:path');
  const { readFile, fileExists } = system;
  const unpack = () =>
    require('node:zlib').gunzipSync(require('node:fs').readFileSync(path.join(__dirname, 'lib.json.gz')));
  let libFiles;
  const readLib = (file) => {
    const name = path.basename(file);
    const isLib = name.startsWith('lib.') && path.relative(__dirname, file) === name;
    if (!isLib) return undefined;
    libFiles ??= JSON.parse(unpack());
    return libFiles[name];
  };
  system.readFile = (file, encoding) => readLib(file) ?? readFile(file, encoding);
  system.fileExists = (file) => readLib(file) !== undefined || fileExists(file);
}
