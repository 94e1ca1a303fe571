import assert from 'node:assert/strict';
import fc from 'fast-check';
import {
  ClassExpectation,
  ConstructorExceptionPropertyCase,
  DefaultPropertyCase,
  MaximalCaseGenerator,
  MinimalCaseGenerator,
  PairwiseCaseGenerator,
  testDataObjects,
} from 'unprivate';
import { refuses } from '../mock/failures.js';

/** The arguments of each object that is constructed for these lists of values. */
function listRows(columns, generator?) {
  const rows = [];
  class Row {
    p0;
    p1;
    p2;
    p3;
    p4;
    constructor(...args) {
      rows.push(args);
      if (args.includes('bad')) throw new Error('bad');
      for (const index of columns.keys()) this[`p${index}`] = args[index] ?? 'default';
    }
  }
  const toCase = (value) => {
    if (value === 'bad') return new ConstructorExceptionPropertyCase(value, 'bad');
    return value === undefined ? new DefaultPropertyCase('default') : value;
  };
  const properties = Object.fromEntries(columns.map((values, index) => [`p${index}`, values.map(toCase)]));
  testDataObjects(ClassExpectation.create(Row, properties), generator);
  return rows;
}

const join = (rows) => rows.map((row) => row.join('')).join(' ');
const grid = (columns, values) => Array.from({ length: columns }, () => Array.from({ length: values }, (_, n) => n));
const column = fc.shuffledSubarray([1, 2, 3, undefined, 'bad']).filter((list) => list.some((one) => one !== 'bad'));
const forAllColumns = (check) =>
  fc.assert(fc.property(fc.array(column, { minLength: 1, maxLength: 5 }), check), { seed: 4, numRuns: 60 });
const listValid = (columns) => columns.flatMap((list, at) => list.flatMap((one) => (one === 'bad' ? [] : { at, one })));

describe('case generators', () => {
  it('minimal: makes as many objects as the longest list has values', () => {
    assert.equal(join(listRows([[...'abc'], [1, 2]])), 'a1 b2 c1');
  });

  for (const generator of [new MinimalCaseGenerator(), new PairwiseCaseGenerator()]) {
    it(`${generator.constructor.name}: checks every value in an object, and every error alone`, () => {
      forAllColumns((columns) => {
        const rows = listRows(columns, generator);
        const objects = rows.filter((row) => !row.includes('bad'));
        for (const { at, one } of listValid(columns)) assert.ok(objects.some((row) => row[at] === one));
        assert.deepEqual(
          rows.filter((row) => row.includes('bad')).map((row) => [row.indexOf('bad'), row.lastIndexOf('bad')]),
          columns.flatMap((list, at) => (list.includes('bad') ? [[at, at]] : [])),
        );
      });
    });
  }

  it('pairwise: lets every two values meet in an object', () => {
    forAllColumns((columns) => {
      const objects = listRows(columns, new PairwiseCaseGenerator()).filter((row) => !row.includes('bad'));
      for (const a of listValid(columns)) {
        for (const b of listValid(columns).filter(({ at }) => at > a.at)) {
          assert.ok(objects.some((row) => row[a.at] === a.one && row[b.at] === b.one));
        }
      }
    });
  });

  it('pairwise: needs few of the 59,049 combinations of ten properties with three values', () => {
    assert.ok(listRows(grid(10, 3), new PairwiseCaseGenerator()).length <= 20);
  });

  it('maximal: makes every combination, the last property varying fastest', () => {
    const rows = listRows([[...'ab'], [1, 2, 3], [...'xy']], new MaximalCaseGenerator());
    assert.equal(join(rows), 'a1x a1y a2x a2y a3x a3y b1x b1y b2x b2y b3x b3y');
  });

  it('maximal: never goes over its cap, however many combinations there are', () => {
    assert.equal(listRows(grid(30, 10), new MaximalCaseGenerator()).length, 100);
    forAllColumns((columns) => {
      const total = columns.reduce((product, list) => product * list.length, 1);
      assert.equal(listRows(columns, new MaximalCaseGenerator(20)).length, Math.min(total, 20));
    });
    for (const cap of [0, -1, 1.5, NaN, '5']) refuses(() => new MaximalCaseGenerator(cap), /cap .* cannot be/);
  });

  it("takes a user's own, whose rows hold cases or plain values", () => {
    const generator = {
      *generate({ properties }) {
        yield properties.map(({ cases }) => cases.at(-1));
        yield ['z', 9];
      },
    };
    assert.equal(join(listRows([[...'ab'], [1, 2]], generator)), 'b2 z9');
  });
});
