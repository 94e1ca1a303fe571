// Random calls in the two situations where the disk is within reach.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { setImmediate as turn } from 'node:timers/promises';
import fc from 'fast-check';
import sinon from 'sinon';
import { StreamWrapper } from 'unprivate';
import { call } from './support/calls.js';
import { IS_WINDOWS, snapshot } from './support/disk.js';
import { perform } from './support/perform.js';
import { inSandbox, RUNS, SEED, staysInside } from './support/sandbox.js';

// These two follow links into directories, without end once links form a cycle.
const finiteCall = call.filter(({ method }) => !['readdirRecursive', 'glob'].includes(method));
const calls = fc.array(finiteCall, { maxLength: 45, size: 'max' });

describe('StreamWrapper under random calls', function () {
  this.timeout(300_000 + RUNS * 200);

  it('changes nothing on the disk but passthrough paths', async () => {
    const isInside = (name) => new RegExp('/work/(e|dir/d|(.*/)?b)(/|$)', IS_WINDOWS ? 'i' : '').test(name);
    let written = 0;
    const property = fc.asyncProperty(calls, (list) =>
      inSandbox(async ({ scratch, root }) => {
        const before = snapshot(scratch, { exact: true });
        StreamWrapper.setStreamOverrides({}, { passthrough: ['e', 'dir/d/**', `${root}/**/b`] });
        const context = { root, fds: [] };
        for (const next of list) if (staysInside(root, next)) await perform(next, context);
        for (const fd of context.fds) fs.closeSync(fd);
        StreamWrapper.releaseOverrides();

        const after = snapshot(scratch, { exact: true });
        for (const name of Object.keys({ ...before, ...after })) {
          const [was, is] = [before[name], after[name]];
          if (isInside(name)) written += Number(was?.ctimeNs !== is?.ctimeNs);
          // A directory may be made for a passthrough path, and its times move with its entries.
          else if (is && !is.nlink)
            assert.ok(!was || (was.ino === is.ino && was.mode === is.mode && was.uid === is.uid), name);
          else assert.deepEqual([name, is], [name, was]);
        }
      }),
    );
    await fc.assert(property, { seed: SEED, numRuns: RUNS, includeErrorInReport: true });
    assert.ok(written > RUNS / 2);
  });

  it('changes nothing on the disk when they are all in flight at the release', async () => {
    const property = fc.asyncProperty(calls, fc.nat(4), (list, turns) =>
      inSandbox(async ({ scratch, root }) => {
        const before = snapshot(scratch, { exact: true });
        StreamWrapper.setStreamOverrides();
        const context = { root, fds: [] };
        const started = list.filter((next) => staysInside(root, next)).map((next) => perform(next, context));
        for (let i = 0; i < turns; i++) await turn();
        StreamWrapper.releaseOverrides();
        await Promise.all(started);
        for (const fd of context.fds) fs.closeSync(fd);
        assert.deepEqual(snapshot(scratch, { exact: true }), before);
      }),
    );
    // Each of these changes gets a warning, which is not what this test is about.
    const write = sinon.stub(process.stderr, 'write');
    await fc.assert(property, { seed: SEED, numRuns: RUNS, includeErrorInReport: true }).finally(() => write.restore());
  });
});
