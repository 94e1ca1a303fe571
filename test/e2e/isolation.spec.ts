import assert from 'node:assert/strict';
import fs from 'node:fs';
import { assertIsolated, READERS, runnerFiles } from '../runtime/lifecycle/isolation.js';
import { installProject } from '../support/project.js';

const env = { SUITES: 'isolation,generated' };
const [major, minor] = process.versions.node.split('.').map(Number);

const CONFIGS = {
  'jest.config.cjs':
    "module.exports = { transform: {}, testMatch: ['**/*.test.cjs'], setupFilesAfterEnv: process.env.NO_ENTRY ? [] : ['unprivate/jest-setup'] };",
  'vitest.config.mjs': `export default { test: { include: ['*.test.mjs'], isolate: false, fileParallelism: false, update: true,
    setupFiles: process.env.NO_ENTRY ? [] : ['unprivate/vitest-setup'] } };`,
  'ava.config.mjs': "export default { files: ['ava.mjs'], require: ['unprivate/ava'] };",
};

/** Both files leave overrides set, so that either order shows a leak. */
const unreleased = (imports) => `${imports}
  test('sees the disk', () => expect(fs.existsSync('virtual')).toBe(false));
  describe('a suite', () => {
    beforeAll(() => void StreamWrapper.setStreamOverrides({ virtual: '' }));
    test('saves a snapshot', () => expect(1).toMatchSnapshot());
  });`;
const UNRELEASED = Object.fromEntries(
  ['a', 'b'].flatMap((name) => [
    [`unreleased-${name}.test.cjs`, unreleased("const fs = require('fs'), { StreamWrapper } = require('unprivate');")],
    [
      `unreleased-${name}.test.mjs`,
      unreleased(
        "import fs from 'fs'; import { StreamWrapper } from 'unprivate'; import { beforeAll, describe, expect, test } from 'vitest';",
      ),
    ],
  ]),
);

/** `load` gives a fresh copy of the package, each time in another way. */
const copies = (imports, loaders) => `${imports}
  class Clock { now() { return 'real'; } }
  for (const load of [${loaders}]) {
    test('uses another copy', async () => {
      const other = await load();
      other.Reflect.on(Clock).stub('now', () => 'fake');
      expect(() => first.that({ a: 1 }).isNotEqual({ a: other.anything() })).toThrow(/Failed asserting/);
      const mock = other.createMock();
      first.expects(mock, other.once()).method('send');
      expect(first.finishTest).toThrow(/send/);
      other.Reflect.on(Clock).stub('now', () => 'fake');
    });
    test('starts clean', () => expect(new Clock().now()).toBe('real'));
  }`;
const COPIES = {
  'copies.test.cjs': copies(
    "const first = require('unprivate');",
    `() => (jest.resetModules(), require('unprivate')),
     () => new Promise((resolve) => jest.isolateModules(() => resolve(require('unprivate')))),
     () => require('second-copy')`,
  ),
  'copies.test.mjs': copies(
    "import * as first from 'unprivate'; import { expect, test, vi } from 'vitest';",
    "() => (vi.resetModules(), import('unprivate')), () => import('second-copy')",
  ),
};

function install(packages) {
  const project = installProject({ ...runnerFiles(), ...CONFIGS, ...UNRELEASED, ...COPIES }, packages);
  fs.cpSync(project.path('node_modules/unprivate'), project.path('node_modules/second-copy'), { recursive: true });
  return project;
}

function assertSnapshotsSaved(project, command, args) {
  for (const NO_ENTRY of ['', '1']) {
    project.succeed(command, [...args, 'unreleased'], { env: { NO_ENTRY } });
    assert.equal(fs.readdirSync(project.path('__snapshots__')).length, 2);
    fs.rmSync(project.path('__snapshots__'), { recursive: true });
  }
}

const STACKS = [
  { jest: 29, vitest: 3, jasmine: 5, bun: '1.3' },
  {
    jest: 30,
    vitest: 4,
    jasmine: 7,
    bun: '1.5',
    ava: 6,
    tap: 21,
    'signal-exit': 4,
    'signal-exit3': 'npm:signal-exit@3',
  },
  ...(major > 22 || (major === 22 && minor >= 20) ? [{ vitest: 5, ava: 8 }] : []),
];

for (const stack of STACKS) {
  describe('each test owns its state', function () {
    this.timeout(300_000);
    let project;
    before(() => (project = install(Object.entries(stack).map(([name, version]) => `${name}@${version}`))));

    const check = (name, title, test) => stack[name] && it(`in ${name} ${stack[name]}${title}`, test);
    const isolates = (name, command, args, read, least, extra = {}) =>
      check(name, '', () =>
        assertIsolated(project, project.run(command, args, { env: { ...env, ...extra } }), read, least),
      );

    // Jest 29 starts concurrent tests before the hooks of their suites, which the generated suites count on.
    const jestSuites = stack.jest === 29 ? { SUITES: 'isolation' } : {};
    isolates('jest', 'jest', ['-i', '--json', 'jest.test', 'jest-retries'], READERS.jest, 20, jestSuites);
    // Vitest 5 writes this report to a file in any case.
    const readReport = () => READERS.jest({ stdout: project.read('vitest.json') });
    isolates('vitest', 'vitest', ['run', '--reporter=json', '--outputFile=vitest.json', 'vitest.test'], readReport, 80);
    isolates('jasmine', 'jasmine', ['--random=false', '--require=unprivate/jasmine', 'jasmine.cjs'], READERS.tap, 40);
    isolates('ava', 'ava', ['--tap'], READERS.tap, 20);
    isolates('tap', process.execPath, ['--import', 'unprivate/tap', 'tap.mjs'], READERS.tap, 80);

    const bun = ['test', '--preload', 'unprivate/bun', './bun.test.mjs'];
    if (stack.bun !== '1.3') isolates('bun', 'bun', bun, READERS.bun, 80);
    else {
      check('bun', ', which refuses tests that overlap', () => {
        const result = project.run('bun', bun, { env: { SUITES: 'isolation' } });
        const outcomes = new Map(READERS.bun(result));
        const titles = [
          'fails: an unmet expectation',
          'passes: the suite has its own again',
          'passes: left',
          'passes: all has ended',
        ];
        assert.deepEqual(
          titles.map((title) => outcomes.get(title)),
          [false, true, false, true],
        );
        assert.match(result.stderr, /overlap, and cannot be told apart/);
      });
    }

    check('jest', ', across copies of the package', () => project.succeed('jest', ['copies']));
    check('vitest', ', across copies of the package', () => project.succeed('vitest', ['run', 'copies']));
    check('jest', ', with overrides that are never released', () =>
      assertSnapshotsSaved(project, 'jest', ['-i', '--ci=false']),
    );
    check('vitest', ', with overrides that are never released', () => assertSnapshotsSaved(project, 'vitest', ['run']));

    check('tap', ', where a snapshot is saved under overrides', () => {
      project.write({
        'snapshot.mjs': `import t from 'tap'; import { StreamWrapper } from 'unprivate';
          StreamWrapper.setStreamOverrides(); t.test('a', async (t) => t.matchSnapshot('bamboo'));`,
      });
      project.succeed(process.execPath, ['--import', 'unprivate/tap', 'snapshot.mjs'], { env: { TAP_SNAPSHOT: '1' } });
      assert.match(project.read('tap-snapshots/snapshot.mjs.test.cjs'), /bamboo/);
    });

    check('signal-exit', ' and 3, whose listeners keep the overrides that they were added under', () => {
      for (const load of ["require('signal-exit').onExit", "require('signal-exit3')"]) {
        for (const early of ['', `${load}(() => fs.writeFileSync('report', 'real'));`]) {
          for (const ending of [
            '',
            'StreamWrapper.releaseOverrides()',
            'process.exit()',
            'process.kill(process.pid); setTimeout(() => {}, 9000)',
          ]) {
            const script = `const fs = require('fs'), { StreamWrapper } = require('unprivate'); ${early}
              StreamWrapper.setStreamOverrides();
              ${load}(() => { fs.rmSync('disk', { recursive: true }); fs.writeSync(1, 'cleaned'); }); ${ending}`;
            const { stdout } = project.write({ report: '', 'exit.cjs': script }).run(process.execPath, ['exit.cjs']);
            assert.equal(project.read('disk/file'), 'real', script);
            // Windows ends a process at once, and a signal finds the overrides still in force.
            if (!ending.includes('kill'))
              assert.deepEqual([stdout, project.read('report')], ['cleaned', early && 'real'], script);
          }
        }
      }
    });
  });
}
