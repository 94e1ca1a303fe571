import assert from 'node:assert/strict';
import { lineOf, listSettings, measure, PROVIDERS, USES } from './coverage-runs.js';
import { installBefore, nodeMajor } from './installation.js';

/** The differences that docs/coverage.md lists: providers, settings, kinds of item, and the lines that they are on. */
const KNOWN = [
  [/c8|Jest, v8/, /./, /branches/, ['super(open', 'Account.#remember(this)']],
  [/Vitest/, /./, /lines|statements/, ['@mark\nexport', 'export class Marked']],
  [/Vitest/, /es2020/, /functions/, ['export class Marked']],
  [/Vitest/, /es2020/, /lines|statements/, ['onClose =']],
  [/Jest, babel/, /es2020/, /lines|statements/, ['static #remember']],
  [/Jest, babel/, /standard/, /statements/, ['@mark\nexport', 'export class Marked']],
];

if (nodeMajor === 22) {
  KNOWN.push([
    /c8|Jest, v8/,
    /es2022|standard/,
    /functions|branches/,
    ['class Plain', 'const Mixed', 'class Ignoring'],
  ]);
}

function withoutKnown(provider, settings, summary) {
  return Object.entries(summary).map(([kind, items]) => {
    const lines = KNOWN.filter(([a, b, c]) => a.test(provider) && b.test(settings) && c.test(kind))
      .flatMap((known) => known[3])
      .map(lineOf);
    return [kind, items.filter((item) => !lines.includes(parseInt(item)))];
  });
}

describe('coverage', () => {
  installBefore();

  for (const provider of Object.keys(PROVIDERS)) {
    describe(provider, () => {
      let lookUp;
      before(function () {
        this.timeout(300_000);
        lookUp = measure(provider);
      });

      for (const settings of listSettings(provider)) {
        it(`is the same with the transformer as without: ${settings}`, () => {
          for (const use of Object.keys(USES)) {
            const [on, off] = ['on', 'off'].map((side) =>
              withoutKnown(provider, settings, lookUp(settings, side, use)),
            );
            assert.deepEqual({ [use]: on }, { [use]: off });
          }
          assert.ok(lookUp(settings, 'on', 'some').lines.includes(`${lineOf('this.#total +=')}!`));
        });
      }

      it('does not count the constructor body of an instance made without it', () => {
        const { lines } = lookUp('es2022', 'on', 'bare');
        for (const text of ['this.log.push(owner', 'Account.#remember(this)']) {
          assert.ok(lines.includes(`${lineOf(text)}!`), text);
        }
      });

      it('obeys ignore comments that give a reason', () => {
        const { lines, branches } = lookUp('es2022', 'on', 'all');
        const isMissed = (item) => item.endsWith('!');
        assert.deepEqual(lines.filter(isMissed), []);
        if (provider.startsWith('c8')) assert.ok(!branches.includes(`${lineOf('#separator =')}!`));
      });
    });
  }
});
