// Runs the hosts and the runtime on each supported Node, with each supported TypeScript at least once.
// Arguments choose among the versions of Node: `npm run test:matrix -- 24 26`.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { listRunners } from '../e2e/integrations/installation.js';
import { pack, Project, root } from '../support/project.js';

/** The carried compiler, which serves TypeScript 7, meets both kinds of module hooks. */
const CELLS = [
  { node: 20, typescript: 7 },
  { node: 22, typescript: 5 },
  { node: 24, typescript: 6 },
  { node: 26, typescript: 7 },
];

const SPECS = ['runtime', 'transformer/integrations', 'e2e/integrations'].map(
  (folder) => `build/test/${folder}/**/*.spec.js`,
);

function run(command, args, options) {
  return new Promise((resolve, reject) => {
    execFile(command, args, { maxBuffer: Infinity, ...options }, (error, stdout, stderr) =>
      error ? reject(new Error(stdout + stderr || error.message)) : resolve(stdout),
    );
  });
}

async function runCell({ node, typescript }) {
  const project = new Project().write({ 'package.json': { name: 'consumer', private: true } });
  // A spec that runs as an ordinary user must be able to reach the Node in here.
  for (const folder of [project.dir, path.dirname(project.dir)]) fs.chmodSync(folder, 0o755);
  const packages = [pack(), `node@${node}`, ...listRunners(node, typescript)];
  const flags = ['--save-dev', '--prefer-offline', '--no-audit', '--no-fund'];
  await run('npm', ['install', ...flags, ...packages], { cwd: project.dir, env: project.env() });
  // Only this Node goes on the path: the specs bring their own commands.
  const binary = project.path('node_modules/node/bin/node');
  const PATH = [path.dirname(binary), process.env.PATH].join(path.delimiter);
  const options = { cwd: root, env: { ...process.env, PATH, UNPRIVATE_TEST_INSTALLATION: project.dir } };
  const version = await run(binary, ['--version'], options);
  if (!version.startsWith(`v${node}.`)) throw new Error(`Installed Node ${version} in place of ${node}.`);
  const output = await run(binary, [require.resolve('mocha/bin/mocha.js'), ...SPECS], options);
  return output
    .slice(output.search(/^ +\d+ passing/m))
    .trim()
    .replace(/\s+/g, ' ');
}

async function main(wanted) {
  const queue = CELLS.filter(({ node }) => wanted.length === 0 || wanted.includes(String(node)));
  const tally = { passed: 0, failed: 0 };
  const work = async () => {
    for (let cell; (cell = queue.shift());) {
      const [result, report] = await runCell(cell).then(
        (summary) => ['passed', summary],
        (error) => ['failed', `FAILED\n${error.message}`],
      );
      tally[result]++;
      console.log(`Node ${cell.node}, TypeScript ${cell.typescript}: ${report}`);
    }
  };
  await Promise.all(Array.from({ length: os.availableParallelism() }, work));
  console.log(`${tally.passed} passed, ${tally.failed} failed`);
  process.exitCode = tally.failed > 0 || tally.passed === 0 ? 1 : 0;
}

void main(process.argv.slice(2));
