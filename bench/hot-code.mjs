import { compile, evaluate } from './support/compile.mjs';

const SOURCE = `
  class Base { constructor(protected id: number) {} }
  export class Counter extends Base {
    #count = 0;
    #step = Math.abs(1);
    constructor(id: number) { super(id + 1); this.#count = id; }
    #next(n: number): number { return (n + this.#step) | 0; }
    access(): number { return (this.#count = (this.#count + this.#step) | 0); }
    call(n: number): number { return this.#next(n); }
  }
  const kept = new Array(1024);
  export const work = {
    access(rounds: number) { const counter = new Counter(1); for (let i = 0; i < rounds; i++) counter.access(); kept[0] = counter; },
    call(rounds: number) { const counter = new Counter(1); let n = 0; for (let i = 0; i < rounds; i++) n = counter.call(n); kept[0] = n; },
    construct(rounds: number) { for (let i = 0; i < rounds; i++) kept[i & 1023] = new Counter(i); },
  };`;

async function compileWithBabel() {
  const { transformSync } = await import('@babel/core');
  const plugins = ['@babel/plugin-transform-class-properties', '@babel/plugin-transform-private-methods'];
  const code = await compile(SOURCE, { plain: true });
  return transformSync(code, { plugins, assumptions: { privateFieldsAsSymbols: true }, configFile: false }).code;
}

const BUILDS = {
  transformed: () => compile(SOURCE),
  untransformed: () => compile(SOURCE, { plain: true }),
  "Babel's symbols": compileWithBabel,
  "tsc's WeakMaps": () => compile(SOURCE, { plain: true, target: 'es2021' }),
};

/** Nanoseconds a round, from the quickest of several batches that each take about 20 ms. */
function time(work) {
  const timeBatch = (rounds) => {
    const start = performance.now();
    work(rounds);
    return performance.now() - start;
  };
  let rounds = 1000;
  while (timeBatch(rounds) < 20 || timeBatch(rounds) < 20) rounds *= 2;
  return (Math.min(...Array.from({ length: 10 }, () => timeBatch(rounds))) * 1e6) / rounds;
}

export default Object.entries({
  access: 'hot `#field` access',
  call: 'hot `#method` call',
  construct: 'hot `new`',
}).map(([work, name]) => ({
  name,
  target: 1.1,
  unit: 'ns',
  runs: 15,
  variants: Object.fromEntries(
    Object.entries(BUILDS).map(([label, build]) => [label, async () => time(evaluate(await build()).work[work])]),
  ),
}));
