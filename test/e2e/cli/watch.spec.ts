import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { setTimeout } from 'node:timers/promises';
import { linkProject } from '../../support/project.js';
import { bin, QUICK } from '../../transformer/cli/run-cli.js';

/** Runs a command that watches. The scenario gets `until(condition)`, whose condition gets the output so far. */
async function watch(project, args, scenario) {
  const child = spawn(process.execPath, [bin, ...args], { cwd: project.dir, env: project.env() });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data));
  try {
    await scenario(async (condition) => {
      for (let tries = 0; !condition(output); tries++) {
        if (tries === 1000 || child.exitCode !== null) throw new Error(`Gave up waiting for ${condition}:\n${output}`);
        await setTimeout(30);
      }
    });
  } finally {
    child.kill();
  }
}

describe('--watch', () => {
  const COUNTER = 'export class Counter { #count = 0; }';
  const makeProject = () =>
    linkProject({
      'tsconfig.test.json': { compilerOptions: { ...QUICK, rootDir: 'src', outDir: 'out' }, include: ['src'] },
      'src/counter.ts': COUNTER,
    });

  for (const flags of [['--watch'], ['--watch', '--build']]) {
    it(`lets build ${flags.join(' ')} transform a file that is edited`, async () => {
      const project = makeProject();
      await watch(project, ['build', ...flags], async (until) => {
        await until((output) => output.includes('Found 0 errors'));
        // Under --build, TypeScript says that it is watching just before it starts to, so one edit can go unseen.
        const edit = () => project.write({ 'src/counter.ts': COUNTER.replace('Counter', 'Edited') });
        edit();
        const again = setInterval(edit, 2000);
        await until(() => project.read('out/counter.js').includes('Edited')).finally(() => clearInterval(again));
      });
      assert.match(project.read('out/counter.js'), /unprivate\.classes/);
    });
  }

  it('lets types follow edits and new files, through a syntax error', async () => {
    const project = makeProject();
    await watch(project, ['types', '--watch'], async (until) => {
      await until((output) => output.includes('Watching'));
      project.write({ 'src/counter.ts': 'export class Counter {' });
      await until((output) => output.includes('src/counter.ts(1,'));
      project.write({ 'src/counter.ts': COUNTER, 'src/new/added.ts': 'export class Added { #more = ""; }' });
      await until(() => project.read('.unprivate/members.d.ts').includes('"#more": string'));
    });
  });
});
