// The virtual file system beside mock-fs, memfs and the plain disk.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { inTemporaryFolder } from './support/project.mjs';

const require = createRequire(import.meta.url);
const ours = () => require('unprivate').StreamWrapper;

/** `count` small files, ten to a directory. */
function makeFiles(count) {
  const entries = Array.from({ length: count }, (_, i) => [
    `virtual/dir-${Math.floor(i / 10)}/file-${i}.txt`,
    `file ${i}`,
  ]);
  return Object.fromEntries(entries);
}

/** Milliseconds for `rounds` runs of `work`, after `warmUp` runs that are not timed. */
function time(rounds, work, warmUp = rounds) {
  for (let i = 0; i < warmUp; i++) work();
  const start = performance.now();
  for (let i = 0; i < rounds; i++) work();
  return performance.now() - start;
}

const setAndRelease = (load) => async () => {
  const [cycle, files] = [load(), makeFiles(100)];
  return time(400, () => cycle(files));
};

/** Reads a real file of 4 KiB. An override lies beside it, so its directory is a merged one. */
const readReal = (overlaid, encoding) => () =>
  inTemporaryFolder((dir) => {
    const file = path.join(dir, 'real.txt');
    fs.writeFileSync(file, 'x'.repeat(4096));
    const overrides = overlaid && ours().setStreamOverrides({ ...makeFiles(100), [path.join(dir, 'virtual.txt')]: '' });
    try {
      return time(30_000, () => fs.readFileSync(file, encoding));
    } finally {
      if (overrides) overrides.release();
    }
  });

/** The mean time to set `count` files, read each one and release them. Both sizes handle as many files in all. */
const scale = (count) => async () => {
  const [wrapper, files] = [ours(), makeFiles(count)];
  const names = Object.keys(files);
  const rounds = 200_000 / count;
  const cycle = () => {
    wrapper.setStreamOverrides(files);
    for (const name of names) fs.readFileSync(name, 'utf8');
    wrapper.releaseOverrides();
  };
  return time(rounds, cycle, rounds / 2) / rounds;
};

async function readUnderOverrides(wrapper) {
  const overrides = wrapper.setStreamOverrides({ 'a.txt': 'a' });
  await fs.promises.readFile('a.txt');
  overrides.release();
}

/** Nanoseconds of CPU time for an `await`, at best. Overrides may have been set, used and released before. */
const timeAwait = (usesOverrides) => async () => {
  // From here on the caller is waiting. Had it begun to wait under the overrides, it would count as their work.
  const wrapper = await ours();
  if (usesOverrides) await readUnderOverrides(wrapper);
  const count = 200_000;
  let best = Infinity;
  for (let round = 0; round < 12; round++) {
    const start = process.cpuUsage();
    for (let i = 0; i < count; i++) await i;
    const { user, system } = process.cpuUsage(start);
    best = Math.min(best, ((user + system) * 1000) / count);
  }
  return best;
};

export default [
  {
    name: 'file system: an await after the release',
    target: 1.1,
    unit: 'ns',
    variants: { 'after overrides': timeAwait(true), plain: timeAwait(false) },
  },
  {
    name: 'file system: set and release 100 files',
    target: 1,
    variants: {
      unprivate: setAndRelease(() => {
        const wrapper = ours();
        return (files) => wrapper.setStreamOverrides(files).release();
      }),
      'mock-fs': setAndRelease(() => {
        const mock = require('mock-fs');
        return (files) => (mock(files), mock.restore());
      }),
      memfs: setAndRelease(() => {
        const { vol } = require('memfs');
        return (files) => (vol.fromJSON(files), vol.reset());
      }),
    },
  },
  {
    name: 'file system: read a real file as text',
    target: 1.5,
    variants: { 'under overrides': readReal(true, 'utf8'), plain: readReal(false, 'utf8') },
  },
  {
    name: 'file system: read a real file as bytes',
    target: 1.5,
    variants: { 'under overrides': readReal(true), plain: readReal(false) },
  },
  {
    name: 'file system: set, read and release 100,000 files',
    target: 12,
    variants: { '100,000 files': scale(100_000), '10,000 files': scale(10_000) },
  },
];
