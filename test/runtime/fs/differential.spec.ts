// Makes the same random calls under the overlay and then on the disk.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import fc from 'fast-check';
import { StreamWrapper } from 'unprivate';
import { call } from './support/calls.js';
import { HAS_LINKS, IS_WINDOWS, snapshot } from './support/disk.js';
import { perform } from './support/perform.js';
import { inSandbox, RUNS, SEED, staysInside } from './support/sandbox.js';
import { isUnsettled } from './support/unsettled.js';

const NOBODY = 65534;
const SEEDED = { seeded: 'from the overrides', 'dir/seeded': 'beside real files' };

async function runCalls(root, calls, isRoot) {
  const context = { root, fds: [] };
  const results = [];
  try {
    for (const next of calls) {
      const isSkipped = !staysInside(root, next) || (!next.settled && isUnsettled(root, next, isRoot, context.fds));
      results.push(isSkipped ? 'skipped' : await perform(next, context));
    }
  } finally {
    for (const fd of context.fds) fs.closeSync(fd);
  }
  return { results, tree: snapshot(path.dirname(root)) };
}

function compare(calls, isRoot) {
  return inSandbox(async ({ scratch, root }) => {
    const before = snapshot(scratch, { exact: true });
    const owner = { uid: process.geteuid?.(), gid: process.getegid?.(), mode: 0o666 & ~process.umask() };
    const files = Object.entries(SEEDED).map(([file, content]) => [file, StreamWrapper.file({ content, ...owner })]);
    StreamWrapper.setStreamOverrides(Object.fromEntries(files), { createParents: false });
    const virtual = await runCalls(root, calls, isRoot);
    StreamWrapper.releaseOverrides();
    assert.deepEqual(snapshot(scratch, { exact: true }), before, 'the disk has changed');

    for (const [file, content] of Object.entries(SEEDED)) fs.writeFileSync(file, content);
    const real = await runCalls(root, calls, isRoot);
    for (const [i, result] of real.results.entries()) assert.deepEqual([i, virtual.results[i]], [i, result]);
    assert.deepEqual(virtual.tree, real.tree);
    return real.results;
  });
}

async function check(isRoot) {
  const tally = { succeeded: 0, failed: 0 };
  const property = fc.asyncProperty(fc.array(call, { maxLength: 40, size: 'max' }), async (calls) => {
    for (const result of await compare(calls, isRoot)) {
      if (typeof result === 'object') tally[result.code ? 'failed' : 'succeeded']++;
    }
  });
  await fc.assert(property, { seed: SEED + Number(isRoot), numRuns: RUNS, includeErrorInReport: true });
  assert.ok(tally.succeeded > RUNS * 3 && tally.failed > RUNS * 3, JSON.stringify(tally));
}

describe('StreamWrapper beside the real file system', function () {
  this.timeout(300_000 + RUNS * 200);
  const startsAsRoot = process.geteuid?.() === 0;

  before(function () {
    // The order of two errors that both apply differs between kernels. The overlay follows Linux and Windows.
    if (process.platform !== 'linux' && !IS_WINDOWS) this.skip();
  });

  it('agrees on copies of trees with links in them', async function () {
    if (!HAS_LINKS) this.skip();
    const at = (file) => ({ path: file, as: 'relative' });
    const links = { rel: 'a', up: '../file', chain: 'rel' };
    const prepare = Object.entries(links).map(([name, target]) => ({
      method: 'symlink',
      args: [target, at(`dir/${name}`)],
      style: 'sync',
    }));
    prepare.push({ method: 'chmod', args: [at('dir/d'), 0o750], style: 'sync' });
    for (const style of ['sync', 'promise']) {
      for (const options of [{}, { dereference: true }, { verbatimSymlinks: true }]) {
        const copy = {
          method: 'cp',
          args: [at('dir'), at('copy'), { recursive: true, ...options }],
          style,
          settled: true,
        };
        assert.deepEqual((await compare([...prepare, copy], true)).at(-1), { value: undefined });
      }
    }
  });

  it('agrees on random calls made by root', async function () {
    if (!startsAsRoot) this.skip();
    await check(true);
  });

  it('agrees on random calls made by an ordinary user', async () => {
    // Load the engine while its files can still be read.
    StreamWrapper.setStreamOverrides().release();
    const cwd = process.cwd();
    process.chdir(os.tmpdir());
    if (startsAsRoot) process.seteuid(NOBODY);
    try {
      await check(IS_WINDOWS);
    } finally {
      if (startsAsRoot) process.seteuid(0);
      process.chdir(cwd);
    }
  });
});
