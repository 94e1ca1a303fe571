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
];
