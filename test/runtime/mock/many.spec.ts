import assert from 'node:assert/strict';
import fc from 'fast-check';
import { any, anything, createMock, equalTo, expects, finishTest, never, once, satisfies, verify } from 'unprivate';
import { fails } from './failures.js';

const range = (length) => Array.from({ length }, (_, index) => index);

describe('many expectations and calls', () => {
  afterEach(() => finishTest());

  it('compare a call with few of the expectations, in whatever order the calls come', () => {
    for (const count of [once(), any()]) {
      const mock = createMock();
      let comparisons = 0;
      const counted = satisfies(() => ++comparisons > 0);
      for (const id of range(1000)) expects(mock, count).method('find').with(counted, { id }).willReturn(id);
      for (const id of range(1000).reverse()) assert.equal(mock.find('any', { id }), id);
      assert.ok(comparisons < 70_000, `${comparisons} comparisons`);
    }
  });

  it('send each call where trying them one by one would', () => {
    const primitive = fc.constantFrom(0, -0, 1, '1', NaN, null, undefined, '');
    const value = fc.oneof(primitive, fc.record({ id: primitive }), fc.array(primitive, { maxLength: 1 }));
    const row = fc.record({
      count: fc.constantFrom(once(), any(), any(), any(), never()),
      args: fc.tuple(fc.oneof(value, fc.constant(anything())), value),
    });
    const check = (rows, calls) => {
      const mock = createMock();
      // These fill the places of the expectations that are not indexed.
      for (const id of range(32)) expects(mock, any()).method('find').with(`other ${id}`);
      rows.forEach(({ count, args }, index) =>
        expects(mock, count)
          .method('find')
          .with(...args)
          .willReturn(index),
      );
      const used = new Set();
      for (const args of calls) {
        const matching = rows.filter((candidate) => equalTo([...candidate.args]).matches([...args]));
        const chosen =
          matching.find(({ count }) => count.most === 0) ??
          matching.find((candidate) => candidate.count.least === 1 && !used.has(candidate)) ??
          matching.at(-1);
        if (!chosen || Number(used.has(chosen)) >= chosen.count.most) assert.throws(() => mock.find(...args));
        else assert.equal(mock.find(...args), rows.indexOf(chosen));
        if (chosen?.count.most > 0) used.add(chosen);
      }
      try {
        verify(mock);
      } catch {}
    };
    const property = fc.property(fc.array(row, { minLength: 30 }), fc.array(fc.tuple(value, value)), check);
    fc.assert(property, { seed: Number(process.env.SEED ?? 22), numRuns: 20 });
  });

  it('are reported as the first few and a count', () => {
    const mock = createMock();
    for (const id of range(200)) expects(mock, once()).method('find').with(id);
    const unexpected = fails(() => mock.find('x'), /Expected: mock\.find\(9\)\n {2}\(190 more expectations\)/);
    fails(() => verify(mock), unexpected.message);
    for (const id of range(200)) expects(createMock(), once()).method('find').with(id);
    const unmet = fails(() => finishTest(), /^Expected mock\.find\(0\) [^]*\n\(195 more expectations have failed\)$/);
    assert.ok(unmet.message.length < 1000);
  });

  it('list the calls anew only when they have changed', () => {
    const { send } = createMock();
    send(1);
    const first = send.mock.calls;
    assert.equal(send.mock.calls, first);
    send(2);
    assert.deepEqual([first, send.mock.calls.pop(), send.mock.calls], [[[1]], [2], [[1], [2]]]);
  });
});
