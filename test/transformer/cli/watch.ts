import { spawn } from 'node:child_process';
import { setTimeout } from 'node:timers/promises';
import { bin } from './run-cli.js';

/** Runs a command that watches. The scenario gets `until(condition)`, whose condition gets the output so far. */
export async function watch(project, args, scenario) {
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
