import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { linkProject, root } from './support/project.js';

/** Each folder of the runtime may import those before it. */
const ORDER = ['browser', 'scope', 'reflect', 'fs', 'compare', 'lifecycle', 'constraints', 'that', 'mock', 'testers'];

/** Every `[importer, imported]` pair of a folder, with paths from the root. Types and lazy requires count too. */
function listImports(folder) {
  const files = fs.readdirSync(path.join(root, folder), { recursive: true }).filter((file) => /\.[cm]?ts$/.test(file));
  return files.flatMap((name) => {
    const file = path.posix.join(folder, ...name.split(path.sep));
    const { importedFiles } = ts.preProcessFile(fs.readFileSync(path.join(root, file), 'utf8'), true, true);
    return importedFiles.map(({ fileName }) => [
      file,
      fileName.startsWith('.') ? path.posix.join(path.posix.dirname(file), fileName).replace(/js$/, 'ts') : fileName,
    ]);
  });
}

function findCycles(imports) {
  const cycles = [];
  const visited = new Set();
  const visit = (file, trail) => {
    if (trail.includes(file)) cycles.push([...trail.slice(trail.indexOf(file)), file].join(' -> '));
    if (visited.has(file)) return;
    visited.add(file);
    for (const [from, to] of imports) if (from === file) visit(to, [...trail, file]);
  };
  for (const [file] of imports) visit(file, []);
  return cycles;
}

const folderOf = (file) => /^runtime\/([^/]+)\//.exec(file)?.[1];

describe('imports point one way', () => {
  const runtime = listImports('runtime');
  const transformer = listImports('transformer');

  it('with no cycle, not even of types', () => {
    assert.deepEqual(findCycles([...runtime, ...transformer]), []);
  });

  it('between the runtime and the transformer', () => {
    assert.deepEqual(
      runtime.filter(([, to]) => /^(transformer\/|typescript$)/.test(to)),
      [],
    );
    assert.deepEqual(
      transformer.filter(([, to]) => to.startsWith('runtime/')),
      [],
    );
  });

  it('in the built package too', () => {
    const script = `
      for (const entry of ['transformer', 'vite', 'jest', 'register']) require('unprivate/' + entry);
      console.log(Object.keys(require.cache).join('\\n'));`;
    const { stdout } = linkProject().succeed('node', ['--eval', script]);
    assert.match(stdout, /dist.transformer.chunks/);
    assert.doesNotMatch(stdout, /dist.runtime/);
  });

  it("between the folders of the runtime, and never into another folder's _internals", () => {
    const crossing = runtime.filter(([from, to]) => folderOf(from) && folderOf(to) && folderOf(from) !== folderOf(to));
    const isWrong = ([from, to]) =>
      ORDER.indexOf(folderOf(to)) > ORDER.indexOf(folderOf(from)) || to.includes('/_internals/');
    assert.ok(crossing.length > 0);
    assert.deepEqual(crossing.filter(isWrong), []);
  });

  it('to the class description from reflect/ alone', () => {
    const readers = runtime.filter(([, to]) => to === 'class-description.ts').map(([from]) => folderOf(from));
    assert.deepEqual([...new Set(readers)], ['reflect']);
  });
});

describe("the runners' hooks", () => {
  it('load without the rest of the runtime', () => {
    const script = "require('unprivate/mocha'); console.log(Object.keys(require.cache).join('\\n'));";
    const { stdout } = linkProject().succeed('node', ['--eval', script]);
    assert.match(stdout, /runtime.bundle\.js/);
    assert.doesNotMatch(stdout, /api\.js|late-(?!runners)/);
  });
});

describe('unprivate/register', () => {
  it('starts without the rewrite and its parser', () => {
    const script = "require('unprivate/register'); console.log(Object.keys(require.cache).join('\\n'));";
    const { stdout } = linkProject({ 'tsconfig.json': {} }).succeed('node', ['--eval', script]);
    assert.match(stdout, /chunks.node\.js/);
    assert.doesNotMatch(stdout, /chunks.rewrite\.js|compiler.(parser|typescript)\.js/);
  });
});
