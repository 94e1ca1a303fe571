import fs from 'node:fs';
import path from 'node:path';
import vm from 'node:vm';

const harnessScripts = new Map();

/**
 * Compiles a test and runs it in a fresh realm for each of its modes. Returns 'pass', or why it failed.
 * @param compile - Takes the text and the path of a file.
 */
export async function runTestCase(test, compile) {
  let code;
  try {
    code = compile(test.source, test.file);
  } catch (error) {
    return `the compiler threw: ${error.message}`;
  }
  for (const mode of test.modes) {
    const outcome = await runCode(test, mode === 'strict' ? `"use strict";\n${code}` : code, compile);
    if (outcome !== 'pass') return outcome;
  }
  return 'pass';
}

async function runCode(test, code, compile) {
  const printed = [];
  const realm = createRealm(printed);
  try {
    for (const file of test.harness) {
      if (!harnessScripts.has(file)) harnessScripts.set(file, new vm.Script(fs.readFileSync(file, 'utf8')));
      harnessScripts.get(file).runInContext(realm.context);
    }
    if (test.module) await runModule(test.file, code, realm.context, compile);
    else realm.evalScript(code);
  } catch (error) {
    return test.expectedError && error?.constructor?.name === test.expectedError ? 'pass' : `threw ${String(error)}`;
  }
  if (test.expectedError) return `threw no ${test.expectedError}`;
  if (!test.async) return 'pass';
  await new Promise(setImmediate);
  return printed[0] === 'Test262:AsyncTestComplete' ? 'pass' : (printed[0] ?? 'never finished');
}

/** The files that a test imports are compiled in the same way as the test. */
async function runModule(entry, entryCode, context, compile) {
  const modules = new Map();
  const load = (identifier) => {
    if (!modules.has(identifier)) {
      const code = identifier === entry ? entryCode : compile(fs.readFileSync(identifier, 'utf8'), identifier);
      modules.set(identifier, new vm.SourceTextModule(code, { identifier, context, importModuleDynamically }));
    }
    return modules.get(identifier);
  };
  const resolve = (specifier, { identifier }) => load(path.resolve(path.dirname(identifier), specifier));
  const run = async (module) => {
    if (module.status === 'unlinked') await module.link(resolve);
    await module.evaluate();
    return module;
  };
  const importModuleDynamically = (specifier, parent) => run(resolve(specifier, parent));
  let timer;
  const timeout = new Promise((_, reject) => (timer = setTimeout(reject, 1000, new Error('never finished'))));
  await Promise.race([run(load(entry)), timeout]).finally(() => clearTimeout(timer));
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
