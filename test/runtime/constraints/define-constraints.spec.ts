import assert from 'node:assert/strict';
import { Constraint, constraints, defineConstraints, finalize, finishTest, that } from 'unprivate';
import { fails, refuses } from '../that/support.js';

const define = (entries) => finalize(defineConstraints(entries));

describe('defineConstraints', () => {
  afterEach(finishTest);

  it('adds a function, with its optional arguments', () => {
    define({ lineCount: (actual, lines, delimiter = '\n') => actual.split(delimiter).length === lines });
    that('a\nb').lineCount(2).lineCount(1, ';').notLineCount(3).lineCountAny([1, 5], ';');
    that({ text: 'a' }).isEqual({ text: constraints.lineCount(1) });
    fails(() => that('a').lineCount(2), /satisfies lineCount\(2\)/);
    refuses(() => that('a').notLineCount(), /notLineCount\(\)/);
  });

  it('adds an object that describes itself', () => {
    class LineCount {
      #delimiter = '\n';
      matches(actual, lines = 1) {
        return actual.split(this.#delimiter).length === lines;
      }
      describe(lines = 1) {
        return `has ${lines} lines`;
      }
    }
    define({ lineCount: new LineCount() });
    that('a').lineCount().lineCountAll([1]);
    fails(() => that('a\nb').notLineCount(2), /does not have 2 lines/);
  });

  it('adds aliases, presets and alternatives', () => {
    define({
      isAbove: 'greaterThan',
      isPresent: 'isNotNull',
      isDigit: constraints.isBetween(0, 9),
      isEven: new Constraint('is even', (n) => n % 2 === 0),
      isOptionalDigit: ['isNull', 'isDigit'],
    });
    that(4).isAbove(3).isPresent().isDigit().isEven().isOptionalDigit();
    that([null, 1]).eachIsOptionalDigit();
    that(10).isNotOptionalDigit();
    fails(() => that(10).isOptionalDigit(), /is null or is between 0 and 9/);
  });

  it('takes the exports of a module', async () => {
    define(await import('data:text/javascript,export const isFuga = (actual) => actual === "fuga";'));
    that('fuga').isFuga();
    fails(() => that('hoge').isFuga());
  });

  it('turns one off, so that the subject gets the call, and undoes that', () => {
    const subject = { contains: () => 'own' };
    const undo = defineConstraints({ contains: false });
    finalize(undo);
    assert.equal(that(subject).contains(1).return(), 'own');
    refuses(() => constraints.notContains, /no constraint "notContains"/);
    undo();
    fails(() => that(subject).contains(1));
  });

  it('keeps a name that holds the word of a modifier', () => {
    define({ isNothing: (a) => a == null, coversAll: (a, b) => a === b, isNotable: (a) => a > 1 });
    that(2).isNotNothing().coversAll(2).coversAllAny([1, 2]).isNotable();
  });

  it('refuses what could not work, and then adds nothing', () => {
    refuses(() => defineConstraints({ isFine: () => true, isSmae: false }), /Did you mean "isSame"/);
    refuses(() => constraints.isFine, /no constraint/);
    refuses(() => defineConstraints({ exit: () => true }), /another meaning/);
    refuses(() => defineConstraints({ isOne: 1 }), /Cannot make the constraint "isOne"/);
    define({ isLate: async () => false, isSilent: () => {} });
    refuses(() => that(1).isLate(), /true or false/);
    refuses(() => that(1).isNotSilent(), /returned undefined/);
  });

  it('refuses an object with no matches()', () => {
    refuses(() => defineConstraints({ isOdd: { test: () => true } }), /Cannot make the constraint "isOdd"/);
  });
});
