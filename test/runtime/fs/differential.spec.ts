// Makes the same random calls under the overlay, over the disk or in its place, and then on the disk.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import fc from 'fast-check';
import { StreamWrapper } from 'unprivate';
import { call } from './support/calls.js';
import { HAS_LINKS, IS_WINDOWS, snapshot } from './support/disk.js';
import { perform } from './support/perform.js';
import { buildTree, inSandbox, RUNS, SEED, staysInside } from './support/sandbox.js';
import { listKeptTimes, withTimes } from './support/times.js';
import { isUnsettled } from './support/unsettled.js';

const NOBODY = 65534;
const SEEDED = { seeded: 'from the overrides', 'dir/seeded': 'beside real files' };

async function runCalls(root, calls, { isRoot, clock }) {
  const context = { root, fds: [] };
  const results = [];
  try {
    for (const next of calls) {
      const isSkipped = !staysInside(root, next) || (!next.settled && isUnsettled(root, next, isRoot, context.fds));
      const run = () => perform(next, context);
      results.push(isSkipped ? 'skipped' : await (clock ? withTimes(root, clock, run) : run()));
    }
  } finally {
    for (const fd of context.fds) fs.closeSync(fd);
  }
  return { results, tree: snapshot(path.dirname(root)) };
}

function setOverrides(root, hideDisk) {
  const owner = { uid: process.geteuid?.(), gid: process.getegid?.() };
  if (hideDisk) {
    const folder = StreamWrapper.directory({ ...owner, mode: 0o777 & ~process.umask() });
    StreamWrapper.setStreamOverrides({ '.': folder, '..': folder }, { createParents: false, hideDisk });
    buildTree(root);
    writeSeeded();
    return;
  }
  const mode = 0o666 & ~process.umask();
  const files = Object.entries(SEEDED).map(([file, content]) => [
    file,
    StreamWrapper.file({ content, mode, ...owner }),
  ]);
  StreamWrapper.setStreamOverrides(Object.fromEntries(files), { createParents: false });
}

function writeSeeded() {
  for (const [file, content] of Object.entries(SEEDED)) fs.writeFileSync(file, content);
}

function compare(calls, { isRoot, hideDisk = false, comparesTimes = false }) {
  return inSandbox(async ({ scratch, root }) => {
    const marker = path.join(scratch, 'marker');
    const options = { isRoot, clock: comparesTimes && { marker, kept: listKeptTimes(marker) } };
    const lookAtDisk = () => snapshot(comparesTimes ? path.dirname(root) : scratch, { exact: true });
    const before = lookAtDisk();
    setOverrides(root, hideDisk);
    const virtual = await runCalls(root, calls, options);
    StreamWrapper.releaseOverrides();
    assert.deepEqual(lookAtDisk(), before, 'the disk has changed');

    writeSeeded();
    const real = await runCalls(root, calls, options);
    for (const [i, result] of real.results.entries()) assert.deepEqual([i, virtual.results[i]], [i, result]);
    assert.deepEqual(virtual.tree, real.tree);
    return real.results;
  });
}

async function check({ isRoot, comparesTimes }, numRuns = RUNS) {
  const tally = { succeeded: 0, failed: 0 };
  const sequence = fc.array(call, { maxLength: comparesTimes ? 20 : 40, size: 'max' });
  const hidesDisk = IS_WINDOWS ? fc.constant(false) : fc.boolean();
  const property = fc.asyncProperty(sequence, hidesDisk, async (calls, hideDisk) => {
    for (const result of await compare(calls, { isRoot, hideDisk, comparesTimes })) {
      if (typeof result === 'object') tally[result.code ? 'failed' : 'succeeded']++;
    }
  });
  await fc.assert(property, { seed: SEED + Number(isRoot), numRuns, includeErrorInReport: true });
  const least = comparesTimes ? numRuns : numRuns * 3;
  assert.ok(tally.succeeded > least && tally.failed > least, JSON.stringify(tally));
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
        assert.deepEqual((await compare([...prepare, copy], { isRoot: true })).at(-1), { value: undefined });
      }
    }
  });

  it('agrees on random calls made by root', async function () {
    if (!startsAsRoot) this.skip();
    await check({ isRoot: true });
  });

  it('agrees on the four times that random calls leave', async function () {
    // Windows updates the time of access lazily, if at all.
    if (IS_WINDOWS) this.skip();
    await check({ isRoot: startsAsRoot, comparesTimes: true }, Math.ceil(RUNS / 5));
  });

  it('agrees on random calls made by an ordinary user', async () => {
    // Load the engine while its files can still be read.
    StreamWrapper.setStreamOverrides().release();
    const cwd = process.cwd();
    process.chdir(os.tmpdir());
    if (startsAsRoot) process.seteuid(NOBODY);
    try {
      await check({ isRoot: IS_WINDOWS });
    } finally {
      if (startsAsRoot) process.seteuid(0);
      process.chdir(cwd);
    }
  });
});
