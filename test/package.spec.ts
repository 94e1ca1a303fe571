import assert from 'node:assert/strict';
import fs from 'node:fs';
import { SourceMap } from 'node:module';
import path from 'node:path';
import { root } from './support/project.js';

const read = (file) => fs.readFileSync(path.join(root, file), 'utf8');

const manifest = JSON.parse(read('package.json'));

function listFiles(entry) {
  if (fs.statSync(path.join(root, entry)).isFile()) return [entry];
  return fs.readdirSync(path.join(root, entry)).flatMap((name) => listFiles(`${entry}/${name}`));
}

/** The bundler writes the path of each module above its code. */
function listBundledPackages(file) {
  const paths = read(file).matchAll(/^\/\/ .*node_modules\/((?:@[^/]+\/)?[^/]+)\//gm);
  return [...new Set(Array.from(paths, (match) => match[1]))];
}

describe('the package', () => {
  const files = [...manifest.files, 'package.json', 'README.md', 'LICENSE'].flatMap(listFiles);

  it('installs as at most 250 files and 18 MB, with no dependency', () => {
    const bytes = files.reduce((sum, file) => sum + fs.statSync(path.join(root, file)).size, 0);
    assert.equal(manifest.dependencies, undefined);
    assert.ok(files.length <= 250, `${files.length} files`);
    assert.ok(bytes <= 18e6, `${bytes} bytes`);
  });

  it('has each file that package.json names', () => {
    const flatten = (target) => (typeof target === 'string' ? [target] : Object.values(target).flatMap(flatten));
    const { main, types, browser, exports, typesVersions, bin } = manifest;
    const named = flatten([main, types, browser, exports, typesVersions, bin]).map(path.posix.normalize);
    assert.deepEqual(
      named.filter((file) => !files.includes(file)),
      [],
    );
  });

  it('has the licence of each library beside the bundle that holds it', () => {
    const bundles = files.filter((file) => /\.m?js$/.test(file) && !file.startsWith('dist/compiler/'));
    const bundled = bundles.flatMap((file) => listBundledPackages(file).map((name) => [file, name]));
    const hasNotice = ([file, name]) => read(`${path.posix.dirname(file)}/LICENSES.txt`).includes(`\n\n${name} `);
    assert.ok(bundled.some(([file]) => file.includes('/browser/')));
    assert.deepEqual(
      bundled.filter((pair) => !hasNotice(pair)),
      [],
    );
  });

  for (const file of ['bundle.js', 'api.js', 'late-mock.js', 'browser/bundle.mjs']) {
    it(`tells debuggers to step over ${file}, and leaves its stack frames where they are`, () => {
      const lines = read(`dist/runtime/${file}`).trimEnd().split('\n');
      const map = JSON.parse(read(`dist/runtime/${file}.map`));
      assert.equal(lines.at(-1), `//# sourceMappingURL=${path.basename(file)}.map`);
      assert.deepEqual(map.ignoreList, [...map.sources.keys()]);
      assert.equal(new SourceMap(map).findEntry(lines.length - 1, 0).originalSource, map.sources[0]);
      assert.deepEqual(new SourceMap(map).findEntry(lines.length - 2, 0), {});
    });
  }
});
