// Builds the package into dist/, or with the argument `test` the specs into build/test/.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { buildParser } from './build-parser.mjs';
import { bundleBrowser } from './bundle-browser.mjs';
import { bundleLibraries } from './bundle-libraries.mjs';
import { bundleRuntime } from './bundle-runtime.mjs';
import { bundleTransformer } from './bundle-transformer.mjs';
import { copyCompiler } from './copy-compiler.mjs';
import { copyDeclarations } from './copy-declarations.mjs';
import { COMPILED, listFiles } from './files.mjs';
import { writeLicences } from './licences.mjs';

const require = createRequire(import.meta.url);
process.chdir(path.join(import.meta.dirname, '..'));

function compile(compiler, config) {
  const { status } = spawnSync(process.execPath, [require.resolve(compiler), '-p', config], { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

/** tsc builds incrementally, and so leaves the output of a deleted source file behind. */
function listCompiledCode() {
  const hasSource = (file) => fs.existsSync(file.replace(/js$/, 'ts'));
  return listFiles(COMPILED).filter((file) => file.endsWith('js') && hasSource(file));
}

/** The cache is keyed by this hash. A version number would not do, since people install from git. */
function writeBuildId() {
  const hash = createHash('sha256');
  for (const file of listFiles('dist')) hash.update(file).update(fs.readFileSync(path.join('dist', file)));
  fs.writeFileSync('dist/build-id.json', JSON.stringify(hash.digest('hex').slice(0, 32)));
}

async function buildPackage() {
  compile('typescript/lib/tsc.js', 'tsconfig.json');
  fs.rmSync('dist', { recursive: true, force: true });
  const compiled = listCompiledCode();
  await bundleTransformer(compiled);
  const exported = await bundleRuntime(`${COMPILED}/runtime`, 'dist/runtime');
  await bundleBrowser(`${COMPILED}/runtime`, 'dist/runtime/browser', exported);
  writeLicences('dist/vendor/LICENSES.txt', 'This folder contains these libraries.', await bundleLibraries());
  copyDeclarations();
  copyCompiler();
  buildParser(compiled);
  writeBuildId();
  fs.chmodSync(require('../package.json').bin.unprivate, 0o755);
}

if (process.argv[2] === 'test') {
  fs.rmSync('build/test', { recursive: true, force: true });
  compile('ts-patch/bin/tspc.js', 'tsconfig.test.json');
} else {
  await buildPackage();
}
