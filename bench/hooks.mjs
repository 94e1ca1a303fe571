// What a runner's entry costs: the same suite with and without the hooks. Run it on each Node version of interest.
import fs from 'node:fs';
import path from 'node:path';
import { inTemporaryFolder, linkPackages, root, timeNode } from './support/project.mjs';

const SUITES = 100;
const TESTS = 20;

/** Each test awaits 50 times, and does a little work in between. */
const WORK = `
  const items = [];
  for (let i = 0; i < 50; i++) items.push(await store.load(i));
  assert.equal(JSON.parse(JSON.stringify(items)).length, 50);`;

/** With the hooks, the runner ends each test. Without them, the suite has to. */
const USES = {
  nothing: { imports: '', setUp: '' },
  stubs: { imports: "const u = require('unprivate');", setUp: "u.Reflect.on(Store).stub('name', () => 'fake');" },
  files: { imports: "const u = require('unprivate');", setUp: "u.StreamWrapper.setStreamOverrides({ 'a.txt': 'a' });" },
};

const suite = ({ imports, setUp }, prelude, hasHooks) => `
const assert = require('node:assert');
${prelude}
${imports}
${imports && !hasHooks ? 'afterEach(u.finishTest);' : ''}
class Store {
  name() { return 'real'; }
  async load(id) { return { id, tags: ['a', 'b'] }; }
}
for (let s = 0; s < ${SUITES}; s++) {
  describe('suite ' + s, () => {
    for (let t = 0; t < ${TESTS}; t++) it('test ' + t, async () => { const store = new Store(); ${setUp} ${WORK} });
  });
}`;

const RUNNERS = {
  Mocha: {
    prelude: '',
    args: (hasHooks) => [
      path.join(root, 'node_modules/mocha/bin/mocha.js'),
      ...(hasHooks ? ['--require', path.join(root, 'dist/runners/mocha.js')] : []),
      '--reporter=dot',
    ],
  },
  // The entry also compiles TypeScript, so the other side loads that part alone.
  'node:test': {
    prelude: "const { afterEach, describe, it } = require('node:test');",
    args: (hasHooks) => ['--import', hasHooks ? 'unprivate/node-test' : 'unprivate/register', '--test-reporter=dot'],
  },
};

const run = (runner, uses, hasHooks) => () =>
  inTemporaryFolder((dir) => {
    linkPackages(dir, []);
    fs.writeFileSync(path.join(dir, 'suite.cjs'), suite(USES[uses], RUNNERS[runner].prelude, hasHooks));
    return timeNode([...RUNNERS[runner].args(hasHooks), 'suite.cjs'], { cwd: dir }).ms;
  });

const row = (runner, uses, description, target) => ({
  name: `hooks: ${SUITES * TESTS} tests in ${runner} ${description}`,
  target,
  runs: target ? 15 : 5,
  variants: {
    'with the entry': run(runner, uses, true),
    [uses === 'nothing' ? 'without' : 'afterEach(finishTest)']: run(runner, uses, false),
  },
});

export default [
  row('Mocha', 'nothing', 'that use no helpers', 1.02),
  row('node:test', 'nothing', 'that use no helpers', 1.02),
  row('Mocha', 'stubs', 'that each stub a method'),
  row('Mocha', 'files', 'that each set overrides'),
];
