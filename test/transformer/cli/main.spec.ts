import assert from 'node:assert/strict';
import path from 'node:path';
import { Project, root } from '../../support/project.js';
import { bin, runCli } from './run-cli.js';

describe('the unprivate command', () => {
  const project = new Project();

  it('prints its version', () => {
    const { version } = require(path.join(root, 'package.json'));
    assert.equal(project.succeed(process.execPath, [bin, '--version']).stdout, `${version}\n`);
  });

  it('has help for itself and for each command', () => {
    const overview = runCli(project, '--help');
    assert.equal(overview.status, 0);
    for (const command of ['init', 'doctor', 'build', 'types', 'check']) {
      assert.match(overview.output, new RegExp(`^  ${command} `, 'm'));
      const help = runCli(project, command, '--help');
      assert.equal(help.status, 0);
      assert.match(help.output, new RegExp(`^Usage: unprivate ${command} [^]*Exit code: 0`));
      assert.deepEqual(runCli(project, 'help', command), help);
    }
  });

  for (const [args, message] of [
    [[], /Give a command/],
    [['biuld'], /no command "biuld"\.\n  The commands are init, doctor, .*check/],
    [['constructor'], /no command "constructor"/],
    [['build', '--fast'], /Unknown option '--fast'[^]*unprivate build --help/],
    [['build', '-p'], /argument missing/],
    [['build', '-p', 'nowhere'], /no tsconfig at "nowhere"/],
    [['types'], /no tsconfig\.test\.json or tsconfig\.json/],
    [['init', 'mocha'], /Unexpected argument 'mocha'/],
    [['init'], /no package\.json/],
  ]) {
    it(`exits with 2 and no stack on "${args.join(' ')}"`, () => {
      const { status, output } = runCli(project, ...args);
      assert.match(output, message);
      assert.doesNotMatch(output, /^\s+at /m);
      assert.equal(status, 2);
    });
  }
});
