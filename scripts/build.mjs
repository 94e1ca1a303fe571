// Builds the package into dist/, or with the argument `test` the specs into build/test/.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { buildParser } from './build-parser.mjs';
import { bundleBrowser } from './bundle-browser.mjs';
import { bundleRuntime } from './bundle-runtime.mjs';

const require = createRequire(import.meta.url);
process.chdir(path.join(import.meta.dirname, '..'));

function compile(compiler, config) {
  const { status } = spawnSync(process.execPath, [require.resolve(compiler), '-p', config], { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

function listFiles(folder) {
  const names = fs.readdirSync(folder, { recursive: true }).sort();
  return names.filter((name) => fs.statSync(path.join(folder, name)).isFile());
}

/** Copies all but the runtime's code, which is bundled. */
function copyOutput() {
  fs.rmSync('dist', { recursive: true, force: true });
  for (const file of listFiles('build/package')) {
    const source = file.replace(/\.(?:d\.([cm]?)ts|([cm]?)js)$/, '.$1$2ts');
    const isDeclaration = file.endsWith('ts');
    // tsc builds incrementally, and so leaves the output of a deleted source file behind.
    if (!fs.existsSync(source) || (file.startsWith(`runtime${path.sep}`) && !isDeclaration)) continue;
    const text = fs.readFileSync(path.join('build/package', file), 'utf8');
    fs.mkdirSync(path.dirname(path.join('dist', file)), { recursive: true });
    fs.writeFileSync(path.join('dist', file), isDeclaration ? replaceHashPrivate(text, file) : text);
  }
}

/** Where the target is ES5, `#private` is an error even in a declaration file. A class and its parent need two names. */
function replaceHashPrivate(declarations, file) {
  const name = path.basename(file, '.d.ts');
  return declarations.replaceAll(' #private;', (_match, offset) => ` private "#${name}:${offset}";`);
}

/** The cache is keyed by this hash. A version number would not do, since people install from git. */
function writeBuildId() {
  const hash = createHash('sha256');
  for (const file of listFiles('dist')) hash.update(file).update(fs.readFileSync(path.join('dist', file)));
  fs.writeFileSync('dist/build-id.json', JSON.stringify(hash.digest('hex').slice(0, 32)));
}

/**
 * TypeScript 7 has no compiler API, so the package carries the API of TypeScript 6 for such projects.
 * As a dependency, under any alias, it would take over the project's `tsc` command.
 */
function copyCompiler() {
  const lib = path.dirname(require.resolve('typescript'));
  const files = fs.readdirSync(lib).filter((name) => /^(typescript\.js|lib\.(.+\.)?d\.ts)$/.test(name));
  fs.mkdirSync('dist/compiler', { recursive: true });
  for (const file of [...files, '../LICENSE.txt', '../ThirdPartyNoticeText.txt']) {
    fs.copyFileSync(path.join(lib, file), path.join('dist/compiler', path.basename(file)));
  }
}

if (process.argv[2] === 'test') {
  fs.rmSync('build/test', { recursive: true, force: true });
  compile('ts-patch/bin/tspc.js', 'tsconfig.test.json');
} else {
  compile('typescript/lib/tsc.js', 'tsconfig.json');
  copyOutput();
  const exported = await bundleRuntime('build/package/runtime', 'dist/runtime');
  await bundleBrowser('build/package/runtime', 'dist/runtime/browser', exported);
  copyCompiler();
  buildParser(path.resolve('dist'));
  writeBuildId();
  fs.chmodSync(require('../package.json').bin.unprivate, 0o755);
}
