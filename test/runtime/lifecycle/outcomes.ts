import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { root } from '../../support/project.js';

export const readFixture = (name) => fs.readFileSync(path.join(root, 'test/runtime/lifecycle/fixtures', name), 'utf8');

/** Holds the JSON report of fixtures/endings.cjs against what its titles demand. */
export function assertEndings({ stdout, stderr, status }) {
  const { stats, passes, failures, pending, tests } = JSON.parse(stdout);
  for (const { title, err } of failures) {
    const [, pattern] = /fails with "(.*?)":/.exec(title) ?? assert.fail(`${title} failed: ${err.stack}`);
    assert.match(err.message, new RegExp(pattern), title);
  }
  for (const { title } of passes) assert.match(title, /^passes/);
  for (const { title } of pending) assert.match(title, /^skips/);
  const titles = tests.map(({ fullTitle }) => fullTitle);
  assert.deepEqual(titles, [...new Set(titles)]);
  assert.deepEqual([stats.passes, stats.failures, stats.pending, status], [16, 17, 11, 17]);
  assert.equal(stderr, '');
}

/** Holds the reporter's output for fixtures/notes.mjs against what it must say. */
export function assertNotes({ stdout, stderr, status }) {
  const withoutFrames = stdout.replace(/^ +at .*\n/gm, '').replace(/\(\d+\.\d+ s\)/, '(time)');
  const expected = [
    /^FAIL Shop differs\nFAIL Shop holds a bigint\nFAIL Shop wraps\nShop: 2 passed, 3 failed, 1 skipped\n\n/,
    /1\) Shop differs\n {3}AssertionError: Failed asserting that Money\.#cents is equal to 2/,
    /\n {3}- +.#cents.: 2\n {3}\+ +.#cents.: 1\n/,
    /3\) Shop wraps\n {3}Error: outer\n/,
    /\n\nWarnings\n {2}Shop takes notes\n {4}Failed asserting that 1 is equal to 2\.\n\n/,
    /\nReports\n {2}Shop takes notes\n {4}\{ price: Money \{ #cents: 5 \} \}\n {4}two\n {4}lines\n\n/,
    /\n2 passed, 3 failed, 1 skipped \(time\)\n$/,
  ];
  for (const pattern of expected) assert.match(withoutFrames, pattern);
  assert.doesNotMatch(stdout, /is quiet|is skipped/);
  assert.deepEqual([stderr, status, stdout.includes('\x1b')], ['', 3, false]);
}
