// Makes the same random calls under the overlay and then on the disk. FS_RUNS and FS_SEED widen the search.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import fc from 'fast-check';
import { StreamWrapper } from 'unprivate';
import { call } from './support/calls.js';
import { outcome, snapshot } from './support/disk.js';
import { perform } from './support/perform.js';

const RUNS = Number(process.env.FS_RUNS ?? 60);
const SEED = Number(process.env.FS_SEED ?? 1);
const NOBODY = 65534;
const SEEDED = { seeded: 'from the overrides', 'dir/seeded': 'beside real files' };

function buildTree(root) {
  fs.mkdirSync(`${root}/dir/d`, { recursive: true });
  fs.mkdirSync(`${root}/e`);
  for (const file of ['file', 'dir/a', 'dir/d/b', 'dir/seeded']) fs.writeFileSync(`${root}/${file}`, `real ${file}`);
  fs.linkSync(`${root}/dir/a`, `${root}/hard`);
  fs.symlinkSync('file', `${root}/link`);
  fs.symlinkSync(`${root}/dir`, `${root}/dirlink`);
}

function removeTree(dir) {
  fs.chmodSync(dir, 0o700);
  for (const entry of fs.readdirSync(dir, { withFileTypes: true })) {
    (entry.isDirectory() ? removeTree : fs.unlinkSync)(path.join(dir, entry.name));
  }
  fs.rmdirSync(dir);
}

/** The run on the disk is real, so no call may name the working directory's surroundings. */
function staysInside(root, { args }) {
  return args.every((argument) => {
    const steps = argument?.path?.split('/') ?? [];
    const lexical = path.resolve(root, ...steps);
    const reached = steps.map((_, i) => outcome(() => fs.realpathSync.native(steps.slice(0, i + 1).join('/'))));
    return [lexical, ...reached].every((real) => !real.startsWith('/') || `${real}/`.startsWith(`${root}/`));
  });
}

/** Calls whose outcome on the disk itself depends on timing, on the order of a listing, or on the C++ library. */
function isUnsettled(root, { method, args }, isRoot) {
  // They judge by the real user, and this test can only change the effective one.
  if (method === 'access' || method === 'exists') return !isRoot && process.getuid() === 0;
  if (!['cp', 'rm', 'readdirRecursive', 'opendir', 'glob'].includes(method)) return false;
  const entries = Object.entries(snapshot(root));
  const isLocked = ([, entry]) =>
    !entry.mode || (entry.mode.at(-3) !== (entry.nlink ? '6' : '7') && entry.mode.at(-3) !== '7');
  if (!isRoot && entries.some(isLocked)) return true;
  const links = entries.filter(([, entry]) => entry.target).map(([name]) => name);
  if (method === 'rm') return false;
  if (method !== 'cp')
    return (
      links.some((link) => link !== 'dirlink' && outcome(() => fs.statSync(link).isDirectory()) === true) ||
      links.some((link) => link === 'dirlink' && fs.readlinkSync(link).includes('.'))
    );
  const [from, to] = args.map((argument) => argument.path);
  const isLinked = (file) => links.some((link) => `${file}/`.startsWith(`${link}/`));
  if (isLinked(from) || isLinked(to) || outcome(() => fs.lstatSync(to)) === 'ENOTDIR') return true;
  // A merge of two trees stops at the first conflict that it happens to meet.
  const kinds = (dir) => entries.filter(([name]) => name.startsWith(`${dir}/`)).map(([name]) => name.slice(dir.length));
  return kinds(from).some((name) => kinds(to).includes(name) || links.includes(from + name));
}

async function runCalls(root, calls, isRoot) {
  const context = { root, fds: [] };
  const results = [];
  try {
    for (const next of calls) {
      const isSkipped = !staysInside(root, next) || isUnsettled(root, next, isRoot);
      results.push(isSkipped ? 'skipped' : await perform(next, context));
    }
  } finally {
    for (const fd of context.fds) fs.closeSync(fd);
  }
  return { results, tree: snapshot(path.dirname(root)) };
}

async function compare(calls, isRoot) {
  const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'unprivate-differential-')));
  const root = `${scratch}/outer/inner/work`;
  const cwd = process.cwd();
  try {
    buildTree(root);
    process.chdir(root);
    const before = snapshot(scratch, { exact: true });
    const owner = { uid: process.geteuid(), gid: process.getegid(), mode: 0o666 & ~process.umask() };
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
  } finally {
    StreamWrapper.releaseOverrides();
    process.chdir(cwd);
    removeTree(scratch);
  }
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
  this.timeout(60_000 + RUNS * 200);
  const startsAsRoot = process.geteuid?.() === 0;

  before(function () {
    // The order of two errors that both apply differs between kernels. The overlay follows Linux.
    if (process.platform !== 'linux') this.skip();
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
      await check(false);
    } finally {
      if (startsAsRoot) process.seteuid(0);
      process.chdir(cwd);
    }
  });
});
