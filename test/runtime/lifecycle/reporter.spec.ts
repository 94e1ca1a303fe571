import assert from 'node:assert/strict';
import { assertNotes } from './outcomes.js';
import { hooks, reporter, runMocha } from './run-mocha.js';

describe('unprivate/reporter', () => {
  const onTerminal = [...hooks, ...reporter, '--require', './terminal.cjs'];

  it('writes plain lines, the failures, and then warnings and reports', () => {
    const result = runMocha([...hooks, ...reporter, 'notes.mjs']);
    assertNotes(result);
    assert.match(result.stdout, /Caused by RangeError: inner/);
  });

  it('gets the same from parallel workers', () => {
    assertNotes(runMocha([...hooks, ...reporter, '--parallel', '--jobs', '2', 'notes.mjs', 'empty.cjs']));
  });

  it('shows progress and colours on a terminal, and skips when verbose', () => {
    const { stdout } = runMocha([...onTerminal, '-O', 'verbose', 'notes.mjs'], { NO_COLOR: '', TERM: 'xterm' });
    assert.ok(stdout.includes('66% 4/6, 1 failed  Shop holds a bigint \x1b[?7h\r\x1b[K\x1b[31mFAIL'), stdout);
    assert.match(stdout, /Shop is skipped\n +The environment variable UNPRIVATE_UNSET is not set/);
  });

  it('prints the failures so far when interrupted, without colours under NO_COLOR', () => {
    const { stdout, status } = runMocha([...onTerminal, 'interrupted.cjs'], { TERM: 'xterm', FORCE_COLOR: '1' });
    assert.match(stdout, /1\) A long run fails first\n +Error: seen before the signal/);
    assert.match(stdout, /\nInterrupted: 1 passed, 1 failed, 2 not run \(.*\)\n$/);
    assert.doesNotMatch(stdout, /\[\d+m/);
    assert.equal(status, 130);
  });
});
