import { compile, evaluate } from './support/compile.mjs';

const ROUNDS = 200_000;

/** Times `check` on pairs of small objects that are equal but not the same. */
function time(check) {
  const make = (id) => ({ id, name: 'panda', tags: ['a', 'b'], size: { width: 1, height: 2 } });
  const pairs = Array.from({ length: 100 }, (_, id) => [make(id), make(id)]);
  const run = (rounds) => {
    for (let round = 0; round < rounds; round++) check(...pairs[round % pairs.length]);
  };
  run(ROUNDS / 10);
  const start = performance.now();
  run(ROUNDS);
  return performance.now() - start;
}

/** Times one `check` of two arrays of a million objects. */
function timeMillion(check) {
  const make = () => Array.from({ length: 1_000_000 }, (_, id) => ({ id, name: `panda ${id}`, size: { width: id } }));
  const [actual, expected] = [make(), make()];
  check([{}], [{}]);
  const start = performance.now();
  check(actual, expected);
  return performance.now() - start;
}

/** Times equality, printing and listing the members, for a class with this many ancestors that each declare `#x`. */
async function timeInheritance(depth) {
  const { equalTo, Reflect, that } = await import('unprivate');
  const link = (index) => `class C${index + 1} extends C${index} { #x = 1; m${index}() { return this.#x; } }`;
  const links = Array.from({ length: depth }, (_, index) => link(index));
  const { Last } = evaluate(await compile(`class C0 {}\n${links.join('\n')}\nexport const Last = C${depth};`));
  that({}).isEqual({});
  const start = performance.now();
  that(new Last()).isEqual(new Last());
  String(equalTo(new Last()));
  Reflect.on(Last).members();
  return performance.now() - start;
}

/** Times `check` on a list of this many rows, and on a copy in the opposite order. */
async function timeRows(count, check) {
  const unprivate = await import('unprivate');
  const make = (length) => Array.from({ length }, (_, id) => ({ id, name: `panda ${id}`, born: new Date(id) }));
  check(unprivate, make(10), make(10).reverse());
  const [rows, reversed] = [make(count), make(count).reverse()];
  const start = performance.now();
  check(unprivate, rows, reversed);
  return performance.now() - start;
}

/** Work that grows in line with its size takes about ten times as long at ten times the size. */
function growth(name, size, measure) {
  const label = (count) => count.toLocaleString('en-US');
  const variants = { [label(size * 10)]: () => measure(size * 10), [label(size)]: () => measure(size) };
  return { name: `growth: ${name}`, target: 15, runs: 5, variants };
}

const onRows = (name, check) => growth(name, 5000, (count) => timeRows(count, check));

class Shelter {
  constructor(rows) {
    this.rows = rows;
  }
}

export default [
  growth('ancestors of a class', 100, timeInheritance),
  onRows('rows compared in any order', ({ that }, rows, reversed) => that(rows).equalsCanonicalizing(reversed)),
  onRows('rows under JMESPath', ({ that }, rows) => that(rows).jmesPath('sort_by([?id > `0`], &born)').isNotEmpty()),
  onRows('rows under JSONPath', ({ that }, rows) => that(rows).jsonPath('$[?@.id > 0].born').isNotEmpty()),
  onRows('rows of an HTML table', ({ that }, rows) => {
    const html = `<table>${rows.map(({ id, name }) => `<tr id="r${id}"><td>${name}`).join('')}</table>`;
    that(html).htmlMatchesArray({ 'table > tr#r1': 'panda 1', '.error': false });
  }),
  onRows('rows given to the class tester', ({ testClass }, rows) => testClass(Shelter).assertConstructor({ rows })),
  {
    name: '`that(x).isEqual(y)` on small objects',
    target: 1,
    variants: {
      async unprivate() {
        const { that } = await import('unprivate');
        return time((actual, expected) => that(actual).isEqual(expected));
      },
      async chai() {
        const { expect } = await import('chai');
        return time((actual, expected) => expect(actual).to.deep.equal(expected));
      },
    },
  },
  {
    name: '`that(x).isEqual(y)` on a million objects',
    target: 2,
    runs: 5,
    variants: {
      async unprivate() {
        const { that } = await import('unprivate');
        return timeMillion((actual, expected) => that(actual).isEqual(expected));
      },
      async 'assert.deepStrictEqual'() {
        const { deepStrictEqual } = await import('node:assert');
        return timeMillion(deepStrictEqual);
      },
    },
  },
];
