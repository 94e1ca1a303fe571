import assert from 'node:assert/strict';
import { lineOf, measure, PROVIDERS, USES } from './coverage-runs.js';
import { installBefore, nodeMajor } from './installation.js';

/** The providers that turn V8's ranges into lines and branches without parsing the code. */
const BY_RANGE = /c8|Jest, v8/;

/** The differences that docs/coverage.md lists: providers, folders, kinds of item, and the lines that they are on. */
const KNOWN = [
  [BY_RANGE, /./, /branches/, ['}\n    super(open', 'super(open', 'Account.#remember(this)']],
  [BY_RANGE, /babel/, /lines|statements/, ['};\n\nfunction mark']],
  [BY_RANGE, /swc-es2019/, /functions/, ['onClose =']],
  [BY_RANGE, /js-script/, /branches/, ['"use strict"']],
  [/Vitest, v8/, /./, /lines|statements/, ['onClose =']],
  [/Vitest, istanbul/, /^es2019/, /statements/, ['onClose =']],
  [/Jest, babel|nyc/, /^es2019/, /lines|statements/, ['static #remember']],
  [/Jest, babel|Vitest/, /swc-es2019/, /lines|statements/, ['const Mixed', '#parts =']],
];

if (nodeMajor === 22) {
  KNOWN.push([
    BY_RANGE,
    /es2022|standard|ts-jest/,
    /functions|branches/,
    ['class Plain', 'const Mixed', 'class Ignoring'],
  ]);
}

function withoutKnown(provider, folder, summary) {
  return Object.entries(summary).map(([kind, items]) => {
    const lines = KNOWN.filter(([a, b, c]) => a.test(provider) && b.test(folder) && c.test(kind))
      .flatMap((known) => known[3])
      .map((text) => lineOf(text, folder));
    return [kind, items.filter((item) => !lines.includes(parseInt(item)))];
  });
}

describe('coverage', () => {
  installBefore();

  for (const [provider, [, folders]] of Object.entries(PROVIDERS)) {
    describe(provider, () => {
      let run;
      before(function () {
        this.timeout(300_000);
        run = measure(provider);
      });

      it('names the source files', () => assert.deepEqual(run.reported, run.loaded));

      for (const folder of folders) {
        it(`is the same with the rewrite as without: ${folder}`, function () {
          // TypeScript 7 has no compiler API, so an installation with it has no ts-jest.
          if (!run.folders.includes(folder)) this.skip();
          for (const use of Object.keys(USES)) {
            const read = (side) => ({ [use]: withoutKnown(provider, folder, run.lookUp(folder, side, use)) });
            assert.deepEqual(read('classes'), read('off'));
            assert.deepEqual(read('modules'), read('off'));
          }
          assert.ok(run.lookUp(folder, 'classes', 'some').lines.includes(`${lineOf('this.#total +=', folder)}!`));
        });
      }

      it('does not count the constructor body of an instance made without it', () => {
        const { lines } = run.lookUp('es2022', 'classes', 'bare');
        for (const text of ['this.log.push(owner', 'Account.#remember(this)']) {
          assert.ok(lines.includes(`${lineOf(text)}!`), text);
        }
      });

      it('obeys ignore comments that give a reason', () => {
        const { lines, branches } = run.lookUp(folders[0], 'classes', 'all');
        const isMissed = (item) => item.endsWith('!');
        assert.deepEqual(lines.filter(isMissed), []);
        if (provider.startsWith('c8')) assert.ok(!branches.includes(`${lineOf('#separator =')}!`));
      });
    });
  }
});
