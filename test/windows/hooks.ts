// Mocha's root hooks under Wine. They make up for what Wine does differently from Windows, or skip with the reason.
import fs from 'node:fs';
import path from 'node:path';
import { copyTree } from '../support/copy-tree.js';
import { root } from '../support/project.js';
import { NO_ESBUILD, SKIPPED } from './skipped.js';

const reasons = new Map();

function skip(runnable, reason) {
  reasons.set(reason, (reasons.get(reason) ?? 0) + 1);
  runnable.skip();
}

/** The test or hook that is running. */
let current;
const { Runnable } = require('mocha');
const { run } = Runnable.prototype;
Runnable.prototype.run = function (...args) {
  // oxlint-disable-next-line typescript/no-this-alias
  current = this;
  return run.apply(this, args);
};

// Wine refuses a junction, and reports success for a symbolic link without making one.
const { symlinkSync, lstatSync } = fs;
fs.symlinkSync = (target, link, type) => {
  try {
    symlinkSync(target, link, type);
    if (lstatSync(link, { throwIfNoEntry: false })) return;
  } catch (error) {
    if (error.code !== 'ENOTSUP') throw error;
  }
  const source = path.resolve(path.dirname(String(link)), String(target));
  if (!source.startsWith(root) || !String(link).includes('node_modules'))
    skip(current, 'Wine makes no symbolic links.');
  // A package that a spec borrows from the checkout.
  const entries = source === root ? ['package.json', 'transformer/package.json', 'dist'] : ['.'];
  for (const entry of entries) copyTree(path.join(source, entry), path.join(link, entry));
};

// A spec that calls esbuild itself is skipped at the call.
const esbuild = { ...require('esbuild') };
for (const name of ['build', 'buildSync', 'transform', 'transformSync'])
  esbuild[name] = () => skip(current, NO_ESBUILD);
require.cache[require.resolve('esbuild')].exports = esbuild;

export const mochaHooks = {
  beforeEach() {
    const title = this.currentTest.fullTitle();
    const reason = Object.keys(SKIPPED).find((key) => SKIPPED[key].some((part) => title.includes(part)));
    if (reason) skip(this.test, reason);
  },
  afterAll() {
    console.log();
    for (const [reason, count] of reasons) console.log(`  Skipped ${count} times: ${reason}`);
  },
};
