import fs from 'node:fs';
import vm from 'node:vm';
import { transpile } from '../support/transpile.js';

const harnessScripts = new Map();

/** Compiles a test and runs it in a fresh realm for each of its modes. Returns 'pass', or why it failed. */
export async function runTestCase(test, options) {
  let code;
  try {
    const settings = { fileName: 'test.js', allowJs: true, alwaysStrict: false, removeComments: true };
    code = transpile(test.source, { ...settings, ...options });
  } catch (error) {
    return `the compiler threw: ${error.message}`;
  }
  for (const mode of test.modes) {
    const outcome = await runCode(test, mode === 'strict' ? `"use strict";\n${code}` : code);
    if (outcome !== 'pass') return outcome;
  }
  return 'pass';
}

async function runCode(test, code) {
  const printed = [];
  const realm = createRealm(printed);
  if (test.module) realm.global.exports = {};
  try {
    for (const file of test.harness) {
      if (!harnessScripts.has(file)) harnessScripts.set(file, new vm.Script(fs.readFileSync(file, 'utf8')));
      harnessScripts.get(file).runInContext(realm.context);
    }
    realm.evalScript(code);
  } catch (error) {
    return test.expectedError && error?.constructor?.name === test.expectedError ? 'pass' : `threw ${error}`;
  }
  if (test.expectedError) return `threw no ${test.expectedError}`;
  if (!test.async) return 'pass';
  await new Promise(setImmediate);
  return printed[0] === 'Test262:AsyncTestComplete' ? 'pass' : (printed[0] ?? 'never finished');
}

function createRealm(printed) {
  const context = vm.createContext({ print: (line) => printed.push(line) });
  const realm = {
    context,
    global: vm.runInContext('globalThis', context),
    evalScript: (code) => vm.runInContext(code, context, { timeout: 10_000 }),
    createRealm: () => createRealm(printed),
  };
  context.$262 = realm;
  return realm;
}
