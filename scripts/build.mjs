// Builds the package into dist/, or with the argument `test` the specs into build/test/.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { joinRuntime } from './join-runtime.mjs';

const require = createRequire(import.meta.url);
process.chdir(path.join(import.meta.dirname, '..'));

function compile(compiler, config) {
  const { status } = spawnSync(process.execPath, [require.resolve(compiler), '-p', config], { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

/** tsc builds incrementally, and so leaves the output of a deleted source file behind. That is not copied. */
function copyOutput() {
  const hasSource = (file) =>
    fs.existsSync(
      path.resolve(path.relative('build/package', file).replace(/\.(?:d\.([cm]?)ts|([cm]?)js)$/, '.$1$2ts')),
    );
  fs.rmSync('dist', { recursive: true, force: true });
  fs.cpSync('build/package', 'dist', { recursive: true, filter: hasSource });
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
  await joinRuntime(path.resolve('dist'));
  copyCompiler();
  fs.chmodSync(require('../package.json').bin.unprivate, 0o755);
}
