// Runs the private-member tests of test262 with and without the transformer, and lists every difference.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { runTestCase } from './run-test-case.js';
import { readTestCases } from './test-case.js';

async function main() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { target: { type: 'string', default: 'esnext' } },
  });
  const checkout = path.resolve(process.env.INIT_CWD ?? '.', positionals[0] ?? '');
  if (positionals.length !== 1 || !fs.existsSync(path.join(checkout, 'harness/assert.js'))) {
    console.error('Usage: npm run conformance -- <checkout of tc39/test262> [--target es2015]');
    return 2;
  }

  // Some tests leave a rejected promise behind on purpose.
  process.on('unhandledRejection', () => {});
  const counts = { tests: 0, plain: 0, transformed: 0, differences: 0 };
  for (const test of readTestCases(checkout)) {
    const plain = await runTestCase(test, { ...values, plain: true });
    const transformed = await runTestCase(test, values);
    counts.tests++;
    if (plain === 'pass') counts.plain++;
    if (transformed === 'pass') counts.transformed++;
    if ((plain === 'pass') === (transformed === 'pass')) continue;
    counts.differences++;
    console.log(`${test.name}\n  without: ${plain}\n  with:    ${transformed}`);
  }
  console.log(
    `${counts.tests} tests, target ${values.target}, Node ${process.version}: ${counts.plain} pass without the ` +
      `transformer, ${counts.transformed} with it, ${counts.differences} differences.`,
  );
  return counts.tests > 0 && counts.differences === 0 ? 0 : 1;
}

main().then((status) => (process.exitCode = status));
