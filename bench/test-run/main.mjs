// Measures a project's whole test run before and after `unprivate init`, and prints a Markdown table.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { root } from '../support/project.mjs';
import { describeMachine, median, round } from '../support/report.mjs';
import { BenchProject } from './project.mjs';
import { RUNNERS } from './runners.mjs';

const CASES = {
  cold: { title: 'empty cache', reachesIn: true, isCold: true },
  warm: { title: 'warm', reachesIn: true },
  unused: { title: 'warm, no test uses unprivate', reachesIn: false },
};

const USAGE = `npm run bench:runs -- [${Object.keys(RUNNERS).join('] [')}] [${Object.keys(CASES).join('] [')}]
  --modules <number>  The size of the project, a multiple of 10 from 20 up. Default: 200
  --pairs <number>    How often each side runs. Default: 3 to 11, by the runner
  --tarball <file>    The packed package to measure. Default: this checkout`;

function readArguments() {
  const text = { type: 'string' };
  const options = { modules: text, pairs: text, tarball: text };
  const { values, positionals } = parseArgs({ allowPositionals: true, options });
  const modules = Number(values.modules ?? 200);
  const pairs = values.pairs === undefined ? undefined : Number(values.pairs);
  const areWordsKnown = positionals.every((word) => word in RUNNERS || word in CASES);
  const areNumbersValid = modules >= 20 && modules % 10 === 0 && (pairs === undefined || pairs >= 1);
  if (!areWordsKnown || !areNumbersValid) {
    console.error(USAGE);
    process.exit(2);
  }
  const choose = (table) => {
    const named = Object.keys(table).filter((name) => positionals.includes(name));
    return named.length > 0 ? named : Object.keys(table);
  };
  const tarball = values.tarball ? path.resolve(process.env.INIT_CWD ?? '.', values.tarball) : pack();
  return { runners: choose(RUNNERS), cases: choose(CASES), modules, pairs, tarball };
}

/** `npm pack` builds the package first. */
function pack() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'unprivate-pack-'));
  process.on('exit', () => fs.rmSync(folder, { recursive: true }));
  execFileSync('npm', ['pack', '--silent', '--pack-destination', folder], { cwd: root });
  return path.join(folder, fs.readdirSync(folder)[0]);
}

/** The two sides take turns, and so does the one that goes first, so that a slow spell of the machine hits both. */
async function measurePairs(projects, { isCold }, count) {
  // A first run fills the caches, the disk's among them.
  for (const project of Object.values(projects)) await project.runTests();
  const pairs = [];
  for (let index = 0; index < count; index++) {
    const pair = {};
    for (const side of index % 2 === 0 ? ['before', 'after'] : ['after', 'before']) {
      if (isCold) projects[side].emptyCaches();
      pair[side] = await projects[side].runTests();
    }
    pairs.push(pair);
  }
  return pairs;
}

function printRow(title, pairs) {
  const ratios = (figure) => pairs.map(({ before, after }) => after[figure] / before[figure]);
  const typical = (side, figure) => median(pairs.map((pair) => pair[side][figure]));
  const seconds = (side) => `${round(typical(side, 'wall') / 1000)} s`;
  const range = [Math.min(...ratios('wall')), Math.max(...ratios('wall'))].map((ratio) => ratio.toFixed(2));
  const cells = [
    title,
    seconds('before'),
    seconds('after'),
    `${median(ratios('wall')).toFixed(2)}x (${range.join(' to ')})`,
    `${median(ratios('cpu')).toFixed(2)}x`,
    `${Math.round(typical('before', 'memory'))} to ${Math.round(typical('after', 'memory'))} MB`,
    pairs.length,
  ];
  console.log(`| ${cells.join(' | ')} |`);
}

const { runners, cases, modules, pairs, tarball } = readArguments();
console.log(`${modules.toLocaleString('en')} modules, ${describeMachine()}:\n`);
console.log(
  '| Run | Before | After | Wall time (range) | CPU time | Peak memory | Pairs |\n|---|---|---|---|---|---|---|',
);
for (const name of runners) {
  const runner = RUNNERS[name];
  const kinds = cases.filter((kind) => runner.cases?.includes(kind) ?? true).map((kind) => CASES[kind]);
  if (kinds.length === 0) continue;
  const projects = { before: new BenchProject(name, modules), after: new BenchProject(name, modules, tarball) };
  for (const kind of kinds) {
    projects.after.writeTests(kind.reachesIn);
    printRow(`${runner.title}, ${kind.title}`, await measurePairs(projects, kind, pairs ?? runner.pairs));
  }
}
