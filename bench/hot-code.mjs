import { createRequire } from 'node:module';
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

const MODULE = `
  const RATE = 0.2;
  const LIMIT = 1000;
  const TABLE = [1, 2, 3, 4];
  const clamp = (n) => (n > LIMIT ? LIMIT : n);
  function tax(n) { return n * RATE; }
  function price(n) { return clamp(n + tax(n)) + TABLE[n & 3]; }
  const words = ['alpha beta', 'gamma delta epsilon'];
  const SEPARATOR = ' ';
  const capitalize = (word) => word[0].toUpperCase() + word.slice(1);
  function title(text) { return text.split(SEPARATOR).map(capitalize).join(SEPARATOR); }
  export const work = {
    arithmetic(rounds) { let sum = 0; for (let i = 0; i < rounds; i++) sum += price(i & 1023); return sum; },
    strings(rounds) { let sum = 0; for (let i = 0; i < rounds; i++) sum += title(words[i & 1]).length; return sum; },
  };`;

function rewrite(source, options) {
  const { rewriteSource } = createRequire(import.meta.url)('../dist/transformer/rewrite/rewrite-source.js');
  return rewriteSource(source, '/bench.ts', options).code;
}

async function compileWithBabel() {
  const { transformSync } = await import('@babel/core');
  const plugins = ['@babel/plugin-transform-class-properties', '@babel/plugin-transform-private-methods'];
  const code = await compile(SOURCE, { plain: true });
  return transformSync(code, { plugins, assumptions: { privateFieldsAsSymbols: true }, configFile: false }).code;
}

const untransformed = () => compile(SOURCE, { plain: true });

const TEXT_BUILDS = { rewritten: () => compile(rewrite(SOURCE), { plain: true }), untransformed };

const TREE_BUILDS = {
  transformed: () => compile(SOURCE),
  untransformed,
  "Babel's symbols": compileWithBabel,
  "tsc's WeakMaps": () => compile(SOURCE, { plain: true, target: 'es2021' }),
};

/** Nanoseconds of CPU time a round, from the quickest of several batches that each take about 20 ms. */
function time(work) {
  const timeBatch = (rounds) => {
    const start = process.cpuUsage();
    work(rounds);
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000;
  };
  let rounds = 1000;
  while (timeBatch(rounds) < 20 || timeBatch(rounds) < 20) rounds *= 2;
  return (Math.min(...Array.from({ length: 10 }, () => timeBatch(rounds))) * 1e6) / rounds;
}

function createRow(name, runs, builds, load) {
  const variants = Object.entries(builds).map(([label, build]) => [label, async () => time(await load(await build()))]);
  return { name, target: 1.1, unit: 'ns', runs, variants: Object.fromEntries(variants) };
}

const classRows = Object.entries({
  access: 'hot `#field` access',
  call: 'hot `#method` call',
  construct: 'hot `new`',
}).flatMap(([work, name]) => [
  createRow(name, 15, TREE_BUILDS, (code) => evaluate(code).work[work]),
  createRow(`${name}, text back end`, 9, TEXT_BUILDS, (code) => evaluate(code).work[work]),
]);

// Both back ends make the same code of a module.
const moduleRows = Object.entries({
  arithmetic: 'hot arithmetic on the constants and functions of a module, with `modules`',
  strings: 'hot string work on the constants and functions of a module, with `modules`',
}).map(([work, name]) =>
  createRow(
    name,
    9,
    { rewritten: () => rewrite(MODULE, { modules: true }), untransformed: () => MODULE },
    async (code) => {
      const module = await import(`data:text/javascript,${encodeURIComponent(code)}`);
      return module.work[work];
    },
  ),
);

export default [...classRows, ...moduleRows];
