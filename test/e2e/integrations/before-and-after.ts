/** Runs a project without unprivate and with it, and compares what Jest or Vitest reports. */
import assert from 'node:assert/strict';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { IMPORTS, PANDA, REACH_IN } from '../../transformer/integrations/samples.js';

/**
 * The files that each stack gets. `own.spec` stands for the tests that a project had before it adopted us, and one of
 * them fails. `spies` is `jest` or `vi`.
 */
export function createStackFiles(spies) {
  return {
    'panda.ts': PANDA,
    'price.ts': `const RATE = 2;\nexport const price = (count: number) => count * RATE;`,
    'keeper.ts': `import { Zoo } from './zoo';\nexport const meal = new Zoo().feed();`,
    'zoo.ts': `export class Zoo { feed() { return 'real'; } }`,
    'own.spec.ts': `
      import { meal } from './keeper';
      import { Panda } from './panda';
      ${spies}.mock('./zoo', () => ({ Zoo: class { #meal = String('mocked'); feed() { return this.#meal; } } }));
      it('hoists a mock whose factory has a class', () => expect(meal).toBe('mocked'));
      it('fails', () => { new Panda().choke(); });`,
    'reach.spec.ts': `${IMPORTS}
      import { createMock, expects, once } from 'unprivate';
      import { Panda } from './panda';
      import * as prices from './price';
      it('reaches in', () => {${REACH_IN}});
      it('reaches into a module', () => {
        Reflect.onModule(prices).setProperty('RATE', 5);
        expect(prices.price(2)).toBe(10);
      });
      it('has undone the change', () => expect(prices.price(2)).toBe(4));
      it('leaves an expectation unmet', () => { expects(createMock(Panda), once()).method('eat'); });`,
  };
}

/** Puts each stack's files in a folder of its name. */
export function inFolders(stacks, shared = {}) {
  const files = Object.entries(stacks).flatMap(([folder, own]) =>
    Object.entries({ ...shared, ...own }).map(([name, content]) => [`${folder}/${name}`, content]),
  );
  return Object.fromEntries(files.filter(([, content]) => content !== undefined));
}

/** Reads the report.json of a run, as `{ 'folder/file': { title: outcome } }`. */
export function readOutcomes(project, { output }) {
  assert.match(output, /report\.json/, output);
  const { testResults } = JSON.parse(project.read('report.json'));
  const files = testResults.map(({ name, message, assertionResults }) => [
    path.relative(project.dir, name).replaceAll(path.sep, '/'),
    assertionResults.length === 0
      ? { suite: stripVTControlCharacters(message) }
      : Object.fromEntries(assertionResults.map((result) => [result.title, describeOutcome(result)])),
  ]);
  return Object.fromEntries(files);
}

/** A failure is told by its message, and by where in panda.ts it was thrown. */
function describeOutcome({ status, failureMessages }) {
  if (status !== 'failed') return status;
  const message = stripVTControlCharacters(failureMessages[0]);
  return [message.split(/\n +at /)[0].trim(), ...(/panda\.[jt]s:\d+:\d+/.exec(message) ?? [])].join(' at ');
}

/** Declares the two specs of a stack. `runs` gives the outcomes without unprivate and with it. */
export function itKeepsAndReaches(folder, runs, expectedFailures = []) {
  const select = (outcomes, pattern) =>
    Object.entries(outcomes)
      .filter(([file]) => file.startsWith(`${folder}/`) && pattern.test(file))
      .sort(([a], [b]) => a.localeCompare(b));
  const listFailures = (files) =>
    files.flatMap(([, tests]) => Object.entries(tests)).filter(([, outcome]) => outcome !== 'passed');

  it("gives the project's own tests the results that they had", () => {
    const [before, after] = runs().map((outcomes) => select(outcomes, /own\.spec/));
    const failures = listFailures(before);
    assert.deepEqual(failures.map(([title]) => title).sort(), ['fails', ...expectedFailures], JSON.stringify(failures));
    assert.match(Object.fromEntries(failures).fails, /choked at panda\.[jt]s:11:/);
    assert.deepEqual(after, before);
  });

  it('reaches a #member, and ends each test', () => {
    const failures = listFailures(select(runs()[1], /reach\.spec/));
    assert.deepEqual(
      failures.map(([title]) => title),
      ['leaves an expectation unmet'],
      JSON.stringify(failures),
    );
    assert.match(failures[0][1], /Panda\.eat/);
  });
}
