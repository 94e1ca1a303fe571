// Copies each kind of entry over each other kind, under the overlay and on the disk.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { StreamWrapper } from 'unprivate';
import { snapshot } from './support/disk.js';
import { inSandbox } from './support/sandbox.js';

const KINDS = {
  nothing: () => {},
  file: (at) => fs.writeFileSync(at, at),
  directory: (at) => {
    fs.mkdirSync(at, 0o750);
    fs.writeFileSync(path.join(at, 'inner'), at);
  },
  'link to a file': (at) => fs.symlinkSync('../file', at),
  'link to a directory': (at) => fs.symlinkSync(path.resolve('dir'), at),
  'link to its subdirectory': (at) => fs.symlinkSync(path.resolve('dir/d'), at),
  'broken link': (at) => fs.symlinkSync('missing', at),
};

const OPTIONS = [{}, { force: false }, { force: false, errorOnExist: true }, { verbatimSymlinks: true }];

/** Node 22 aborts the process here. */
const abortsNode = (source, target) =>
  process.versions.node.startsWith('22.') &&
  source === 'directory' &&
  ['file', 'link to a file', 'broken link'].includes(target);

async function copy(cp, source, target, options) {
  for (const folder of ['from', 'to']) fs.mkdirSync(folder);
  KINDS[source]('from/x');
  KINDS[target]('to/x');
  const code = await (async () => cp('from', 'to', { recursive: true, ...options }))().catch((error) => error.code);
  return { code, tree: snapshot('.') };
}

describe('StreamWrapper and cp', function () {
  before(function () {
    if (process.platform !== 'linux') this.skip(); // The C++ library of each system has its own errors.
  });

  for (const [name, cp, optionSets] of [
    ['cpSync', (...args) => fs.cpSync(...args), OPTIONS],
    ['promises.cp', (...args) => fs.promises.cp(...args), [{}]],
  ]) {
    it(`agrees with the disk when ${name} merges two directories`, async () => {
      for (const source of Object.keys(KINDS).slice(1)) {
        for (const target of Object.keys(KINDS).filter((kind) => !abortsNode(source, kind))) {
          for (const options of optionSets) {
            await inSandbox(async () => {
              StreamWrapper.setStreamOverrides({}, { createParents: false });
              const virtual = await copy(cp, source, target, options);
              StreamWrapper.releaseOverrides();
              assert.deepEqual(
                [source, target, options, virtual],
                [source, target, options, await copy(cp, source, target, options)],
              );
            });
          }
        }
      }
    });
  }
});
