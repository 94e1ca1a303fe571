import fs from 'node:fs';
import path from 'node:path';

/**
 * Gives a bundle a source map that tells debuggers to step over it.
 *
 * The map has one mapping, after the code. Chrome's DevTools ignore all that comes before a script's first ignored
 * mapping: see `findRanges` and its `isStartMatching`, in front_end/core/sdk/SourceMap.ts of
 * https://github.com/ChromeDevTools/devtools-frontend. Stack traces find no mapping, so they keep the bundle's own lines
 * and columns, and no test run has a large map to read.
 */
export function addIgnoreList(file) {
  const code = fs.readFileSync(file, 'utf8');
  const name = path.basename(file);
  const map = {
    version: 3,
    sources: [`${name}.ignored`],
    sourcesContent: [''],
    names: [],
    mappings: `${';'.repeat(code.split('\n').length - 1)}AAAA`,
    ignoreList: [0],
    x_google_ignoreList: [0],
  };
  fs.writeFileSync(`${file}.map`, JSON.stringify(map));
  fs.appendFileSync(file, `//# sourceMappingURL=${name}.map\n`);
}
