import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { linkProject, root } from '../../support/project.js';
import { PANDA, reachScript, tsconfig } from './samples.js';

const ARGS = ['--require', 'unprivate/register', 'main.ts'];

/** The project's TypeScript says when it is loaded. */
const compiler = (version) => ({
  'node_modules/typescript/package.json': { version },
  'node_modules/typescript/index.js': `console.log('compiler'); module.exports = require(${JSON.stringify(require.resolve('typescript'))});`,
});

describe('the cache', () => {
  let project;
  const env = { TMPDIR: '' };
  const run = (extra = {}) => project.succeed(process.execPath, ARGS, { env: { ...env, ...extra } }).output;
  const entries = () => {
    const folder = project.path('node_modules/.cache/unprivate');
    return fs.readdirSync(folder).map((name) => `${folder}/${name}`);
  };
  const [COLD, WARM] = ['compiler\nreached\n', 'reached\n'];

  before(() => {
    project = linkProject({
      ...compiler('6.0.0'),
      'tsconfig.json': tsconfig(),
      'panda.ts': PANDA,
      'main.ts': reachScript(),
    });
    env.TMPDIR = project.dir;
  });

  it('is filled by parallel runs, and then spares loading the compiler', async () => {
    const start = () => promisify(execFile)(process.execPath, ARGS, { cwd: project.dir, env: project.env(env) });
    for (const { stdout } of await Promise.all([start(), start()])) assert.match(stdout, /reached/);
    assert.equal(run(), WARM);
  });

  for (const [what, files] of Object.entries({
    content: { 'panda.ts': `${PANDA}\n` },
    options: { 'tsconfig.json': tsconfig({ target: 'es2021' }) },
    'version of the compiler': compiler('6.0.1'),
  })) {
    it(`misses after a change of ${what}, and does not grow`, () => {
      project.write(files);
      assert.equal(run(), COLD);
      // The two sources, and the index of the scan for `onModule`.
      assert.equal(entries().length, 3);
    });
  }

  it('mends what a killed or clashing write has left', () => {
    const [first, second] = entries();
    fs.truncateSync(first, fs.statSync(first).size - 10);
    fs.writeFileSync(second, fs.readFileSync(second).fill(' ', 100, 200));
    assert.deepEqual([run(), run()], [COLD, WARM]);
  });

  it("misses after a change of the package's code", () => {
    const id = JSON.stringify(path.join(root, 'dist/build-id.json'));
    project.write({ 'other-build.cjs': `require(${id});\nrequire.cache[${id}].exports = 'another build';` });
    assert.equal(run({ NODE_OPTIONS: '--require ./other-build.cjs' }), COLD);
  });

  it('keeps bytecode only in a folder that others cannot write to', function () {
    if (process.platform === 'win32') this.skip();
    const countEntries = (mode) => {
      const folder = fs.mkdtempSync(project.path('cache-'));
      fs.chmodSync(folder, mode);
      run({ UNPRIVATE_CACHE: folder });
      return fs.readdirSync(folder).length;
    };
    assert.deepEqual([countEntries(0o755), countEntries(0o777)], [4, 3]);
  });

  it('is not needed: it may be unwritable, or off', () => {
    assert.equal(run({ UNPRIVATE_CACHE: 'main.ts/cache' }), COLD);
    assert.equal(run({ UNPRIVATE_CACHE: 'off' }), COLD);
    assert.equal(fs.existsSync(project.path('off')), false);
  });
});
