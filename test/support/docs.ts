import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { root } from './project.js';

/** The fenced blocks of a Markdown page. */
export function readBlocks(page) {
  const text = fs.readFileSync(path.join(root, page), 'utf8');
  return Array.from(text.matchAll(/^```(\w*)\n([^]*?)^```$/gm), ({ 1: language, 2: code, index }) => {
    const line = text.slice(0, index).split('\n').length;
    return {
      language,
      code,
      place: `${page}:${line}`,
      file: /^\/\/ (\S+\.\w+)$/m.exec(code.split('\n')[0])?.[1] ?? `line-${line}.ts`,
    };
  });
}

/** The one `typescript` block of a page: code that needs a setting of its own, unlike a `ts` block. */
export function readSnippet(page) {
  const blocks = readBlocks(page).filter(({ language }) => language === 'typescript');
  assert.equal(blocks.length, 1, page);
  return blocks[0].code;
}
