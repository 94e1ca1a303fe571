// Runs the specs of the runtime, the loaders and the CLI on Node for Windows, under Wine.
// Arguments choose among the specs, and may end in options for Mocha: `npm run test:windows -- runtime/fs -g watch`.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { copyOutcomes, recordAs } from '../matrix/outcomes.js';
import { root } from '../support/project.js';
import { installWine, WindowsMachine } from './machine.js';
import { SKIPPED_FILES } from './skipped.js';

const FOLDERS = ['runtime', 'transformer/integrations', 'transformer/cli'];

/** Each folder of specs gets a process of its own, so that several can run at once. */
function groupSpecs(wanted) {
  const groups = new Map();
  for (const entry of fs.readdirSync(path.join(root, 'build/test'), { recursive: true }).sort()) {
    if (!entry.endsWith('.spec.js') || !wanted.some((prefix) => entry.startsWith(prefix))) continue;
    // These only compile against our declarations.
    if (entry.startsWith('runtime') && entry.endsWith('types.spec.js')) continue;
    if (entry in SKIPPED_FILES) console.log(`Skipped ${entry}: ${SKIPPED_FILES[entry]}`);
    else groups.set(path.dirname(entry), [...(groups.get(path.dirname(entry)) ?? []), `build/test/${entry}`]);
  }
  // The loaders and the CLI take longest, so they start first.
  return [...groups].reverse();
}

async function main(args) {
  const cut = args.findIndex((argument) => argument.startsWith('-'));
  const [wanted, options] = cut < 0 ? [args, []] : [args.slice(0, cut), args.slice(cut)];
  const queue = groupSpecs(wanted.length > 0 ? wanted : FOLDERS);
  if (queue.length === 0) throw new Error(`No spec in test/ starts with ${wanted.join(' or ')}.`);

  installWine();
  const machine = new WindowsMachine();
  const failed = [];
  const mocha = [
    'node_modules/mocha/bin/mocha.js',
    '--require',
    './build/test/windows/hooks.js',
    '--timeout',
    '180000',
  ];
  // On a busy machine, Wine now and then fails to start a process.
  mocha.push('--retries', '1');
  const work = async () => {
    for (let group; (group = queue.shift());) {
      const [folder, specs] = group;
      const job = `wine:${folder}`;
      const { status, output } = await machine.node([...mocha, ...recordAs(job), ...specs, ...options]);
      copyOutcomes(job, machine.checkout);
      // Wine gives a process that it had to kill the status 0.
      if (status !== 0 || !/^ +\d+ passing/m.test(output)) failed.push(folder);
      console.log(`${folder}\n${output.replace(/^ *[.,!]*\r?\n/gm, '')}`);
    }
  };
  try {
    await Promise.all(Array.from({ length: os.availableParallelism() }, work));
  } finally {
    machine.stop();
  }
  console.log(failed.length > 0 ? `Failed under Wine: ${failed.join(', ')}` : 'All passed under Wine.');
  process.exitCode = failed.length > 0 ? 1 : 0;
}

void main(process.argv.slice(2));
