// What runs on which Node. A major version alone means its newest release. `npm test` itself runs on Node 20.
import fs from 'node:fs';
import path from 'node:path';
import { root } from '../support/project.js';

/** What depends on the version of Node, of all that `npm test` runs. */
const RUNTIME = ['runtime/**/!(*types)', 'transformer/integrations/*'];
const NODE_INTERNALS = ['runtime/@(fs|lifecycle)/!(types)', 'transformer/integrations/register'];

/** A folder of end-to-end specs shares an installation, and so a process. The folders take longest, and come first. */
function listEndToEndJobs() {
  const entries = fs.readdirSync(path.join(root, 'build/test/e2e'), { recursive: true }).sort();
  const specs = entries.filter((entry) => entry.endsWith('.spec.js')).map((entry) => entry.split(path.sep));
  const folders = specs.filter((parts) => parts.length > 1).map(([folder]) => [folder, [`e2e/${folder}/**/*`]]);
  const files = specs.filter((parts) => parts.length === 1).map(([file]) => path.basename(file, '.spec.js'));
  const jobs = [...folders, ...files.map((name) => [name, [`e2e/${name}`]])];
  return Object.fromEntries(jobs.map(([name, patterns]) => [`e2e/${name}`, patterns]));
}

/**
 * Each job is one process of Mocha.
 * - `typescript` is installed beside the runners in place of version 6. The compiler that we carry, which serves
 *   TypeScript 7, thus meets the module hooks of Node 20 and those of later versions.
 * - `script` is for a Node that Mocha does not run on.
 */
export const ROWS = [
  { node: '24', jobs: { ...listEndToEndJobs(), runtime: RUNTIME } },
  {
    node: '20',
    typescript: 7,
    jobs: { loaders: ['e2e/node/@(loaders|mocha-watch)', 'e2e/integrations/register'] },
  },
  { node: '26', typescript: 7, jobs: { loaders: ['e2e/integrations/@(register|never-off)'], runtime: RUNTIME } },
  { node: '22', jobs: { runtime: NODE_INTERNALS } },
  { node: '20', ordinaryUser: true, jobs: { 'ordinary-user': ['runtime/fs/!(types)', 'replace-files'] } },
  { node: '20.19.0', jobs: { runtime: ['runtime/fs/!(types)', 'transformer/integrations/register'] } },
  { node: '21.0.0', script: ['early-node', 'refuses'] },
  { node: '22.0.0', script: ['early-node', 'refuses'] },
  { node: '22.3.0', script: ['early-node', 'works'] },
];

/** For a major version that came out after those above. */
export const NEXT_ROW = { jobs: { runtime: RUNTIME } };
