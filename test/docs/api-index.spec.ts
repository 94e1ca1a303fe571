import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { root } from '../support/project.js';

const read = (file) => fs.readFileSync(path.join(root, file), 'utf8');

/** The code in the first column of the tables between two headings. */
function listIndexed(from, to) {
  const page = read('docs/api.md');
  const rows = page.slice(page.indexOf(from), page.indexOf(to)).match(/^\|.*/gm);
  return rows.flatMap((row) => Array.from(row.split('|')[1].matchAll(/`([^`]+)`/g), ([, name]) => name)).sort();
}

describe('the index of the API', () => {
  it('lists exactly the values and the types that the package exports', () => {
    const index = ts.createSourceFile('index.ts', read('runtime/index.ts'), ts.ScriptTarget.Latest);
    const exported = index.statements
      .filter(ts.isExportDeclaration)
      .flatMap(({ exportClause }) => exportClause.elements.map(({ name }) => name.text));
    const indexed = listIndexed('# API index', '## Entry points');
    assert.deepEqual(indexed, exported.sort());
    assert.deepEqual(
      Object.keys(require('unprivate')).filter((name) => !indexed.includes(name)),
      [],
    );
  });

  it('lists exactly the entry points', () => {
    const entries = Object.keys(JSON.parse(read('package.json')).exports).filter((entry) => entry !== './package.json');
    const specifiers = entries.map((entry) => path.posix.join('unprivate', entry));
    assert.deepEqual(listIndexed('## Entry points', '## Commands'), specifiers.sort());
  });
});
