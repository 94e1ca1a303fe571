import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { linkProject, root } from './support/project.js';

/** Each folder of the runtime may import those before it. */
const ORDER = ['browser', 'scope', 'reflect', 'fs', 'compare', 'lifecycle', 'constraints', 'that', 'mock', 'testers'];

/** Every `[importer, imported]` pair of a folder, lazy requires included, with paths from the root. */
function listImports(folder) {
  const files = fs.readdirSync(path.join(root, folder), { recursive: true }).filter((file) => /\.[cm]?ts$/.test(file));
  return files.flatMap((name) => {
    const file = path.posix.join(folder, name);
    const { importedFiles } = ts.preProcessFile(fs.readFileSync(path.join(root, file), 'utf8'), true, true);
    return importedFiles.map(({ fileName }) => [
      file,
      fileName.startsWith('.') ? path.posix.join(path.posix.dirname(file), fileName) : fileName,
    ]);
  });
}

const folderOf = (file) => /^runtime\/([^/]+)\//.exec(file)?.[1];

describe('imports point one way', () => {
  const runtime = listImports('runtime');

  it('between the runtime and the transformer', () => {
    assert.deepEqual(
      runtime.filter(([, to]) => /^(transformer\/|typescript$)/.test(to)),
      [],
    );
    assert.deepEqual(
      listImports('transformer').filter(([, to]) => to.startsWith('runtime/')),
      [],
    );
  });

  it('in the built package too', () => {
    const script = `
      for (const entry of ['transformer', 'vite', 'jest', 'register']) require('unprivate/' + entry);
      console.log(Object.keys(require.cache).join('\\n'));`;
    const { stdout } = linkProject().succeed('node', ['--eval', script]);
    assert.match(stdout, /dist.class-description/);
    assert.doesNotMatch(stdout, /dist.runtime/);
  });

  it('between the folders of the runtime', () => {
    const crossing = runtime.filter(([from, to]) => folderOf(from) && folderOf(to) && folderOf(from) !== folderOf(to));
    const isWrong = ([from, to]) =>
      ORDER.indexOf(folderOf(to)) > ORDER.indexOf(folderOf(from)) || to.includes('/_internals/');
    assert.ok(crossing.length > 0);
    assert.deepEqual(crossing.filter(isWrong), []);
  });

  it('to the class description from reflect/ alone', () => {
    const readers = runtime.filter(([, to]) => to === 'class-description.js').map(([from]) => folderOf(from));
    assert.deepEqual([...new Set(readers)], ['reflect']);
  });
});
