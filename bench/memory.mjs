// What stays on the heap after a test has dropped its classes or mocks. A registry that held them would show here.
import { setImmediate } from 'node:timers/promises';
import { compile, evaluate } from './support/compile.mjs';

const SOURCE = `
  export class Root { #id = 1; run(): number { return this.#id; } }
  export const mixin = (Base: typeof Root) =>
    class Tagged extends Base { #tag = String(1); #read() { return this.#tag; } };`;

/** Megabytes in use after `count` rounds of `make`, whose results are dropped. */
const heapAfter = (count, make) => async () => {
  const tools = { ...(await import('unprivate')), ...evaluate(await compile(SOURCE)) };
  for (let round = 0; round < count; round++) {
    make(tools);
    // As between tests. The engine keeps the target of a WeakRef until the current task ends.
    if (round % 1000 === 0) await setImmediate();
  }
  await setImmediate();
  globalThis.gc();
  globalThis.gc();
  return process.memoryUsage().heapUsed / 2 ** 20;
};

export default Object.entries({
  'classes made by a mixin': ({ mixin, Root }) => mixin(Root),
  mocks: ({ createMock, Root }) => createMock(Root).run(),
}).map(([things, make]) => ({
  name: `heap after dropping ${things}`,
  // The tables of a WeakMap keep some of the room that they once needed.
  target: 1.5,
  unit: 'MB',
  runs: 3,
  nodeOptions: ['--expose-gc'],
  variants: { 'a million': heapAfter(1_000_000, make), 'a thousand': heapAfter(1000, make) },
}));
