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

export default [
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
