// Runs suites that are given as data (fixtures/isolation.cjs, fixtures/generated.cjs) in a real runner.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { root } from '../../support/project.js';
import { readFixture } from './outcomes.js';

/** SCOPE_SEED and SCOPE_SUITES widen the search. */
const SEED = Number(process.env.SCOPE_SEED ?? 1);
const SUITES = Number(process.env.SCOPE_SUITES ?? 25);

const DISK = { 'disk/file': 'real', 'disk/other': 'real' };

/** The files of a project that can run the suites in any runner. */
export function runnerFiles() {
  const names = fs.readdirSync(path.join(root, 'test/runtime/lifecycle/fixtures/runners'));
  return {
    ...Object.fromEntries(names.map((name) => [name, readFixture(`runners/${name}`)])),
    'jest-retries.test.cjs': readFixture('runners/jest.test.cjs'),
    'isolation.cjs': readFixture('isolation.cjs'),
    'generated.cjs': readFixture('generated.cjs'),
    'suites.cjs': "module.exports = process.env.SUITES.split(',').flatMap((name) => require(`./${name}.cjs`));",
    'plan.json': generatePlan(),
    ...DISK,
  };
}

function generatePlan() {
  const step = (name, ...kinds) => fc.tuple(fc.constant(name), fc.constantFrom(...(kinds.length > 0 ? kinds : [null])));
  const wait = step('wait', 'tick', 'turn', 'timer', 'io');
  const leave = step('leave', 'timer', 'callback', 'promise', 'stream');
  const others = ['stub', 'override', 'override', 'write', 'release', 'run', 'expect'].map((name) => step(name));
  const suite = fc.record({
    concurrent: fc.boolean(),
    setUp: fc.array(fc.oneof(wait, step('stub'), step('override')), { maxLength: 2 }),
    tests: fc.array(fc.array(fc.oneof(wait, wait, leave, ...others), { minLength: 3, maxLength: 10 }), {
      minLength: 2,
      maxLength: 5,
    }),
  });
  return fc.sample(suite, { seed: SEED, numRuns: SUITES });
}

/** Each reads a runner's output as a list of `[title, passed]`. */
export const READERS = {
  tap: ({ stdout }) =>
    [...stdout.matchAll(/^ *(not )?ok \d+ - ((?:passes|fails): .*?)(?: # time.*)?$/gm)].map(([, not, title]) => [
      title,
      !not,
    ]),
  mocha: ({ stdout }) => JSON.parse(stdout).tests.map(({ title, err }) => [title, !err.message]),
  jest: ({ stdout }) =>
    JSON.parse(stdout).testResults.flatMap(({ assertionResults }) =>
      assertionResults.map(({ title, status }) => [title, status === 'passed']),
    ),
  bun: ({ stderr }) => [
    ...new Map(
      [...stderr.matchAll(/^\((pass|fail)\) .* > ((?:passes|fails): .*?)(?: [([](?:attempt|\d).*)?$/gm)].map(
        ([, verdict, title]) => [title, verdict === 'pass'],
      ),
    ),
  ],
};

/** Asserts that at least `least` tests ran, that each ended as its title says, and that the disk is as it was. */
export function assertIsolated(project, result, read, least) {
  const outcomes = read(result);
  const wrong = outcomes.filter(([title, passed]) => passed !== title.startsWith('passes'));
  assert.deepEqual(wrong, [], `with the seed ${SEED}\n${result.output.slice(-6000)}`);
  assert.ok(outcomes.length >= least, `only ${outcomes.length} tests ran\n${result.output.slice(-6000)}`);
  const files = fs.readdirSync(project.path('disk')).map((name) => [`disk/${name}`, project.read(`disk/${name}`)]);
  assert.deepEqual(Object.fromEntries(files), DISK);
}
