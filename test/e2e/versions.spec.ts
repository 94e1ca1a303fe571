// Runs the oldest supported release of each tool. The installations of the other specs have the newest.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { newest, oldest, SUPPORTED_VERSIONS } from '../support/versions.js';
import { install, InstalledProject, installBefore } from './integrations/installation.js';

const CLOCK = `export class Clock {
  #zone: string = 'UTC';
  private now(): string { return 'real ' + this.#zone; }
  read(): string { return this.now(); }
}`;

/** Prints a word for each thing that works. Only the hooks can make the run fail. */
const tests = (header, clock) => `${header}
  import { createMock, expects, once, Reflect } from 'unprivate';
  import { Clock } from '${clock}';
  test('reaches in', () => {
    Reflect.on(Clock).stub('now', () => 'fake');
    console.log('first=' + Reflect.on(new Clock()).getProperty('#zone') + ',' + new Clock().read());
  });
  test('starts clean', () => console.log('second=' + new Clock().read()));
  test('expects a call', () => void expects(createMock(), once()).method('ring' + 'Bell'));`;

const GLOBAL_IT = 'const test = (globalThis as any).it;';
const MOCHA = ['mocha', '--timeout=60000', '--require=unprivate/register', '--require=unprivate/mocha', 'a.test.ts'];
const JEST = ['jest', '--runInBand', '--testTimeout=60000', '--cacheDirectory=node_modules/.jest'];
const withUnprivate = (config) => ({
  'jest.config.js': `module.exports = require('unprivate/jest').withUnprivate(${JSON.stringify(config)});`,
});

const SET_UPS = {
  mocha: { command: MOCHA },
  jest: {
    command: JEST,
    files: {
      ...withUnprivate({}),
      'babel.config.json': {
        presets: ['@babel/preset-typescript', 'jest'],
        plugins: ['@babel/plugin-transform-modules-commonjs'],
      },
    },
  },
  vitest: {
    command: ['vitest', 'run', '--globals', '--testTimeout=60000'],
    files: {
      'vitest.config.mjs': "import unprivate from 'unprivate/vitest'; export default { plugins: [unprivate()] };",
    },
  },
  ava: {
    command: ['ava', '--serial', '--timeout=60s'],
    header: "import ava from 'ava'; const test = (title: string, fn: Function) => ava(title, (t) => (t.pass(), fn()));",
    files: { 'ava.config.mjs': "export default { extensions: ['ts'], require: ['unprivate/ava'] };" },
  },
  tap: {
    command: ['node', '--import=unprivate/tap', 'a.test.ts'],
    header: "import t from 'tap'; const test = (title: string, fn: Function) => t.test(title, async () => fn());",
  },
  jasmine: {
    command: ['jasmine', '--config=jasmine.json'],
    files: {
      'jasmine.json': {
        spec_files: ['a.test.ts'],
        requires: ['unprivate/jasmine'],
        random: false,
        env: { random: false },
      },
    },
  },
  bun: { command: ['bun', 'test', '--preload=unprivate/bun'], header: "import { test } from 'bun:test';" },
  deno: {
    command: ['deno', 'test', '-RWE', '--no-check', '--preload=npm:unprivate/node-test', 'a.test.ts'],
    header: 'const { test } = Deno;',
    clock: './clock.ts',
    files: { 'package.json': { type: 'module', devDependencies: { unprivate: '*' } } },
  },
  'ts-node': { command: [...MOCHA, '--require=ts-node/register/transpile-only'] },
  'ts-node-8': { command: [...MOCHA, '--require=ts-node-8/register/transpile-only'] },
  'ts-node-9': { command: [...MOCHA, '--require=ts-node-9/register/transpile-only'] },
  tsx: { command: ['tsx', '../node_modules/mocha/bin/_mocha', ...MOCHA.slice(1)] },
  'ts-jest': {
    command: JEST,
    files: withUnprivate({ transform: { '\\.ts$': ['ts-jest', { isolatedModules: true }] } }),
  },
  // It compiles the tests of Mocha here, and those of ts-node and ts-jest.
  typescript: { command: MOCHA },
};

function itWorks(name) {
  it(`works in ${name}`, () => {
    const { command, files, header = GLOBAL_IT, clock = './clock' } = SET_UPS[name];
    const project = new InstalledProject({
      'tsconfig.json': { compilerOptions: { target: 'es2020', module: 'commonjs', esModuleInterop: true } },
      'clock.ts': CLOCK,
      'a.test.ts': tests(header, clock),
      ...files,
    });
    // Deno looks for packages beside the package.json alone.
    if (name === 'deno')
      fs.symlinkSync(install().path('node_modules/unprivate'), project.path('node_modules/unprivate'));
    const { status, output } = project.run(command[0], command.slice(1));
    const missing = ['first=UTC,fake', 'second=real UTC', 'ringBell'].filter((text) => !output.includes(text));
    assert.deepEqual(missing, [], output);
    assert.notEqual(status, 0, output);
    assert.doesNotMatch(output, /after the tests had ended/);
  });
}

describe('the oldest supported release', function () {
  this.timeout(180_000);
  const tools = Object.keys(SUPPORTED_VERSIONS);
  const babel = ['@babel/core@7', '@babel/preset-typescript@7', '@babel/plugin-transform-modules-commonjs@7'];
  // Each of these takes another path than the oldest and the newest.
  const tsNodes = ['ts-node-8@npm:ts-node@8', 'ts-node-9@npm:ts-node@9'];
  // The oldest ts-jest asks for a later Jest than the oldest.
  installBefore(['--legacy-peer-deps', ...tools.map(oldest), ...tsNodes, ...babel]);
  [...tools, 'ts-node-8', 'ts-node-9'].forEach(itWorks);
});

describe('the newest release that no other spec installs', function () {
  this.timeout(180_000);
  const tools = ['ava', 'jasmine'];
  installBefore(tools.map(newest));
  tools.forEach(itWorks);
});
