// Runs the compliance suites of JSONPath and JMESPath through that().
import fs from 'node:fs';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { that, UnprivateError } from 'unprivate';

const readJson = (file) => JSON.parse(fs.readFileSync(file, 'utf8'));

/** The suite in a checkout. Each case has the results that are right, and none if it must be refused. */
export function findQuerySuite(checkout) {
  const jsonPathFile = path.join(checkout, 'cts.json');
  if (fs.existsSync(jsonPathFile)) return { method: 'jsonPath', cases: readJsonPathCases(jsonPathFile) };
  const folder = path.join(checkout, 'tests');
  if (fs.existsSync(path.join(folder, 'multiselect.json')))
    return { method: 'jmesPath', cases: readJmesPathCases(folder) };
  return undefined;
}

function readJsonPathCases(file) {
  return readJson(file).tests.map((test) => ({
    expression: test.selector,
    data: test.document ?? null,
    results: test.invalid_selector ? [] : (test.results ?? [test.result]),
  }));
}

function readJmesPathCases(folder) {
  const groups = fs.readdirSync(folder).flatMap((name) => readJson(path.join(folder, name)));
  return groups.flatMap(({ given, cases }) =>
    cases
      // The rest are benchmarks.
      .filter((test) => 'result' in test || 'error' in test)
      .map((test) => ({ expression: test.expression, data: given, results: 'error' in test ? [] : [test.result] })),
  );
}

/** Prints each case that does not hold, and returns the exit status. */
export function runQuerySuite({ method, cases }) {
  let held = 0;
  for (const { expression, data, results } of cases) {
    let outcome;
    try {
      // As text, since that() takes a string for JSON.
      outcome = that(JSON.stringify(data))[method](expression).return();
    } catch (error) {
      outcome = error;
    }
    const isRefused = outcome instanceof UnprivateError;
    if (isRefused ? results.length === 0 : results.some((result) => isDeepStrictEqual(outcome, result))) held++;
    else console.log(expression, '\n  gives:', outcome, '\n  right:', results.length > 0 ? results[0] : 'an error');
  }
  console.log(`${method}(): ${held} of ${cases.length} cases hold.`);
  return held > 0 && held === cases.length ? 0 : 1;
}
