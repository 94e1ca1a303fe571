import { PROBE_NAME } from '../project/files.js';

/** What one test of a probe prints. Where an attempt throws, its field holds the message. */
export interface ProbeReport {
  readonly id: number;
  readonly members: boolean | string;
  readonly modules: boolean | string;
  readonly stubbed: boolean | string;
  /** The stub that the other test made was still in place. */
  readonly sawStub: boolean;
  /** The name of the runner whose entry is running the test. */
  readonly hooks?: string;
}

const HEADER = '// @ts-nocheck\n// Written by "unprivate doctor", which removes it again. It is safe to delete.\n';

/** How a test is declared, by the module that the runner's tests import. Some runners fail a test that asserts nothing. */
const TESTS: Record<string, [imported: string, test: string]> = {
  'node:test': ['{ test }', 'test(title, () => probe())'],
  'bun:test': ['{ test }', 'test(title, () => probe())'],
  vitest: ['{ expect, test }', 'test(title, () => expect(probe()).toBe(undefined))'],
  '@jest/globals': ['{ expect, test }', 'test(title, () => expect(probe()).toBe(undefined))'],
  ava: ['test', 'test.serial(title, (t) => t.is(probe(), undefined))'],
  tap: ['tap', 'tap.test(title, (t) => { t.equal(probe(), undefined); t.end(); })'],
  mocha: ['', "(typeof it === 'function' ? it : test)(title, () => probe())"],
  jasmine: ['', 'it(title, () => expect(probe()).toBe(undefined))'],
  deno: ['', 'Deno.test(title, () => probe())'],
};

/** The module that the probe reaches into. */
export function printSubject(isEsm: boolean): string {
  return `${HEADER}const hidden = 1;
${isEsm ? 'export ' : ''}class Probe {
  #value = hidden;
  read() { return this.#value; }
}
${isEsm ? '' : 'module.exports = { Probe };\n'}`;
}

/**
 * Two equal tests. Each reports what it can reach, and leaves a stub behind for the other to notice.
 * @param api - The module that tests import, or the name of a runner that has globals.
 */
export function printProbe(id: number, api: string, subject: string, isEsm: boolean): string {
  const [imported, test] = TESTS[api]!;
  const load = (binding: string, from: string): string =>
    isEsm
      ? `import ${binding} from ${JSON.stringify(from)};`
      : `const ${binding.replace('* as ', '')} = require(${JSON.stringify(from)});`;
  return `${HEADER}${imported && load(imported, api)}
${load('{ Reflect }', 'unprivate')}
${load('* as subject', subject)}

function attempt(action) {
  try { return action(); } catch (error) { return String(error.message); }
}

function probe() {
  const report = {
    id: ${id},
    hooks: globalThis[Symbol.for('unprivate.hooks')],
    sawStub: new subject.Probe().read() !== 1,
    members: attempt(() => Reflect.on(new subject.Probe()).getProperty('#value') === 1),
    modules: attempt(() => Reflect.onModule(subject).getProperty('hidden') === 1),
    stubbed: attempt(() => (Reflect.on(subject.Probe).stub('read', () => 2), new subject.Probe().read() === 2)),
  };
  const line = '${PROBE_NAME}' + '<' + encodeURIComponent(JSON.stringify(report)) + '>\\n';
  if (typeof process === 'object' && process.stdout && process.stdout.write) process.stdout.write(line);
  else console.log(line);
}

['${PROBE_NAME} ${id}a', '${PROBE_NAME} ${id}b'].forEach((title) => { ${test}; });
`;
}

export function readReports(output: string): ProbeReport[] {
  const lines = output.matchAll(new RegExp(`${PROBE_NAME}<(%7B\\S+%7D)>`, 'g'));
  return Array.from(lines, ([, report]) => JSON.parse(decodeURIComponent(report!)) as ProbeReport);
}
