// Runs the public suite that it finds at a path. For test262, those are its tests of private members, modules and `const`,
// with and without each back end, and every difference is listed.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import vm from 'node:vm';
import { afterRewrite, tree } from '../transformer/back-ends.js';
import { findQuerySuite, runQuerySuite } from './query-suites.js';
import { runTestCase } from './run-test-case.js';
import { readTestCases } from './test-case.js';

/** For the newest target the engine gets the rewritten text as it is. */
const text = afterRewrite((source, options) =>
  options.target === 'esnext' ? source : tree(source, { ...options, plain: true }),
);

const USAGE = `Usage: npm run conformance -- <checkout>, of one of these:
  tc39/test262 [--target es2015] [--back-end tree|text] [--only <part of a path>]
  jsonpath-standard/jsonpath-compliance-test-suite
  jmespath/jmespath.test`;

async function main() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      target: { type: 'string', default: 'esnext' },
      'back-end': { type: 'string' },
      only: { type: 'string', default: '' },
    },
  });
  const checkout = path.resolve(process.env.INIT_CWD ?? '.', positionals[0] ?? '');
  const querySuite = positionals.length === 1 && findQuerySuite(checkout);
  if (querySuite) return runQuerySuite(querySuite);
  const backEnds = Object.entries({ tree, text }).filter(([name]) => name === (values['back-end'] ?? name));
  if (positionals.length !== 1 || backEnds.length === 0 || !fs.existsSync(path.join(checkout, 'harness/assert.js'))) {
    console.error(USAGE);
    return 2;
  }

  // Some tests leave a rejected promise behind on purpose.
  process.on('unhandledRejection', () => {});
  const tests = [...readTestCases(checkout)].filter(({ name }) => name.includes(values.only));
  let differences = 0;
  for (const [name, compile] of backEnds) differences += await compare(tests, name, compile, values.target);
  return tests.length > 0 && differences === 0 ? 0 : 1;
}

async function compare(tests, backEnd, compile, target) {
  const options = { target, module: 'esnext', allowJs: true, alwaysStrict: false, removeComments: true, modules: true };
  const counts = { plain: 0, rewritten: 0, differences: 0 };
  for (const test of tests) {
    const run = (plain) => runTestCase(test, (source, fileName) => compile(source, { ...options, fileName, plain }));
    const [plain, rewritten] = [await run(true), await run(false)];
    if (plain === 'pass') counts.plain++;
    if (rewritten === 'pass') counts.rewritten++;
    if ((plain === 'pass') === (rewritten === 'pass')) continue;
    counts.differences++;
    console.log(`${test.name}\n  without: ${plain}\n  with:    ${rewritten}`);
  }
  console.log(
    `${tests.length} tests, ${backEnd} back end, target ${target}, Node ${process.version}: ${counts.plain} pass without ` +
      `the rewrite, ${counts.rewritten} with it, ${counts.differences} differences.`,
  );
  return counts.differences;
}

if (vm.SourceTextModule) main().then((status) => (process.exitCode = status));
else {
  const flags = ['--experimental-vm-modules', '--no-warnings'];
  process.exitCode =
    spawnSync(process.execPath, [...flags, ...process.argv.slice(1)], { stdio: 'inherit' }).status ?? 1;
}
