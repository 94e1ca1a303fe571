// Runs the benchmarks whose names contain one of the arguments, or all of them, and prints a Markdown table.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { describeMachine, median, round } from './support/report.mjs';

const { values, positionals } = parseArgs({ allowPositionals: true, options: { runs: { type: 'string' } } });
const suites = fs.readdirSync(import.meta.dirname).filter((file) => file.endsWith('.mjs') && file !== 'run.mjs');

function measure(suite, index, label, { nodeOptions = [] }) {
  const script = path.join(import.meta.dirname, 'support/measure.mjs');
  const output = execFileSync(process.execPath, [...nodeOptions, script, suite, String(index), label], {
    encoding: 'utf8',
  });
  return Number(output.trim().split('\n').at(-1));
}

console.log(`${describeMachine()}:\n`);
console.log('| Work | Medians | Ratio | Target |\n|---|---|---|---|');
for (const suite of suites) {
  const { default: benchmarks } = await import(`./${suite}`);
  for (const [index, benchmark] of benchmarks.entries()) {
    const { name, target, variants, runs = 7, unit = 'ms' } = benchmark;
    if (positionals.length > 0 && !positionals.some((word) => `${suite} ${name}`.includes(word))) continue;
    const labels = Object.keys(variants);
    const samples = labels.map(() => []);
    // The variants take turns, so that a slow spell of the machine hits them all.
    for (let run = 0; run < Number(values.runs ?? runs); run++) {
      for (const [position, label] of labels.entries()) samples[position].push(measure(suite, index, label, benchmark));
    }
    const medians = samples.map(median);
    const figures = labels.map((label, position) => `${label}: ${round(medians[position])} ${unit}`).join('; ');
    const ratio = medians[0] / medians[1];
    const verdict = target === undefined ? 'none' : `${target}x, ${ratio <= target ? 'met' : '**missed**'}`;
    console.log(`| ${name} | ${figures} | ${round(ratio)}x | ${verdict} |`);
  }
}
