import { CliError } from '../command.js';
import { jest } from './jest.js';
import { mocha } from './mocha.js';
import { nodeTest } from './node-test.js';
import type { Runner } from './runner.js';
import type { Setup } from './setup.js';
import { vitest } from './vitest.js';

const RUNNERS: Record<string, Runner> = { mocha, node: nodeTest, vitest, jest };
const CHOICES = `Choose with --runner: ${Object.keys(RUNNERS).join(', ')}.`;

/** The runners that `npm test` runs. If it runs none, the one that the project has, else Node's own. */
export function chooseRunners(setup: Setup, name: string | undefined): Runner[] {
  if (name !== undefined) {
    const runner = name === 'node:test' ? nodeTest : Object.hasOwn(RUNNERS, name) && RUNNERS[name];
    if (runner) return [runner];
    throw new CliError(`There is no runner "${name}".`, CHOICES);
  }
  const all = Object.values(RUNNERS);
  const used = all.filter((runner) => runner.find(setup).length > 0);
  if (used.length > 0) return used;

  const present = all.filter(
    (runner) =>
      setup.firstExisting(runner.configFiles) ||
      runner.find(setup, setup.scripts.names).length > 0 ||
      (runner.package && setup.dependsOn(runner.package)),
  );
  if (present.length === 1) return present;
  if (present.length > 1)
    throw new CliError(`This project has ${present.map(({ title }) => title).join(' and ')}.`, CHOICES);
  if (!setup.scripts.hasTest) return [nodeTest];
  throw new CliError(
    `Cannot tell the runner from the "test" script: ${setup.scripts.get('test')}`,
    `${CHOICES}\nAny other runner on Node can be started with NODE_OPTIONS="--import unprivate/register".`,
  );
}
