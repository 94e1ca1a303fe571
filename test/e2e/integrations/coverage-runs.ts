/** Measures the coverage of one file with the transformer and without it, side by side in one run of a provider. */
import fs from 'node:fs';
import path from 'node:path';
import { root } from '../../support/project.js';
import { tsconfig } from '../../transformer/integrations/samples.js';
import { expectRun, HostProject, nodeMajor } from './installation.js';

const SOURCE = fs.readFileSync(path.join(root, 'test/e2e/integrations/fixtures/account.ts'), 'utf8');

/** The number of the first line of the file that holds a text. */
export function lineOf(text) {
  return SOURCE.slice(0, SOURCE.indexOf(text)).split('\n').length;
}

/** How much of the file each test runs. `m` is the module. */
export const USES = {
  all: `
    const account = new m.Account('Po');
    [account.deposit(1), account.deposit(-1), account.onClose(), new m.Account('Po', ['a'])];
    try { new m.Account(' '); } catch {}
    [new m.Plain().has(), new m.Counter({ step: 1 }), new m.Mixed(true), new m.Mixed(false), new m.Marked().run(), new m.Ignoring(false)];`,
  some: `new m.Account('Po').deposit(-1);`,
  none: 'Object.keys(m);',
};

/** Compiler options, by folder. */
const SETTINGS = {
  es2022: { target: 'es2022', experimentalDecorators: true },
  es2020: { target: 'es2020', experimentalDecorators: true },
  standard: { target: 'es2022' },
};

/** Vite does not compile standard decorators, and on Node 20 they crash Jest's v8 provider. */
export function listSettings(provider) {
  const lacksStandard = provider.startsWith('Vitest') || (provider === 'Jest, v8' && nodeMajor === 20);
  return Object.keys(SETTINGS).filter((name) => name !== 'standard' || !lacksStandard);
}

function createFiles(provider) {
  const plugins = [{ transform: 'unprivate/transformer', exclude: '**/off/*' }];
  const files = { 'tsconfig.json': tsconfig({ plugins }) };
  files['es2022/on/bare.ts'] = SOURCE;
  let spec = `it('makes a bare instance', async () => {
    const [m, { Reflect }] = [await import('./es2022/on/bare'), await import('unprivate')];
    Reflect.on(m.Account).getInstance();
  });\n`;
  for (const target of listSettings(provider)) {
    files[`${target}/package.json`] = {};
    files[`${target}/tsconfig.json`] = tsconfig({
      ...SETTINGS[target],
      plugins,
      sourceMap: true,
      noCheck: true,
      types: [],
      rootDir: '.',
      outDir: `../build/${target}`,
    });
    for (const side of ['on', 'off']) {
      for (const [use, code] of Object.entries(USES)) {
        files[`${target}/${side}/${use}.ts`] = SOURCE;
        spec += `it('runs', async () => { const m = await import('./${target}/${side}/${use}');${code} });\n`;
      }
    }
  }
  const required = spec.replaceAll('await import', 'require');
  return { ...files, 'a.spec.ts': spec, 'b.spec.ts': required, 'c.spec.js': required.replaceAll("'./", "'./build/") };
}

const c8 = (project, ...args) => project.command('c8', ['-r', 'json', 'mocha', '--timeout=60000', ...args]);

const vitest = (provider) => (project) =>
  project
    .write({
      'vite.config.mjs': `import unprivate from 'unprivate/vite';
        const coverage = { enabled: true, provider: '${provider}', reporter: 'json' };
        export default { plugins: [unprivate()], test: { globals: true, testTimeout: 60000, coverage } };`,
    })
    .command('vitest', ['run', 'a.spec.ts']);

const jest = (coverageProvider) => (project) =>
  project
    .write({
      'jest.config.json': {
        transform: { '\\.ts$': 'unprivate/jest' },
        coverageProvider,
        coverageReporters: ['json'],
      },
    })
    .command('jest', [
      '-i',
      '--testTimeout=60000',
      '--coverage',
      '--cacheDirectory',
      project.path('node_modules/.jest'),
      'a.spec.ts',
    ]);

export const PROVIDERS = {
  'c8, tspc'(project) {
    const tspc = path.join(root, 'node_modules/ts-patch/bin/tspc.js');
    const env = { TSP_COMPILER_TS_PATH: path.join(root, 'node_modules/typescript') };
    for (const target of Object.keys(SETTINGS)) expectRun(project.node([tspc, '-p', target], { env }), 0);
    return c8(project, 'c.spec.js');
  },
  'c8, register': (project) => c8(project, '-r', 'unprivate/register', 'b.spec.ts'),
  'Vitest, v8': vitest('v8'),
  'Vitest, istanbul': vitest('istanbul'),
  'Jest, babel': jest('babel'),
  'Jest, v8': jest('v8'),
};

/** Runs a provider, and returns a way to look up what it reported of a file. */
export function measure(provider) {
  const project = new HostProject(createFiles(provider));
  expectRun(PROVIDERS[provider](project), 0);
  const report = JSON.parse(project.read('coverage/coverage-final.json'));
  return (target, side, use) => summarize(report[project.path(target, side, `${use}.ts`)]);
}

/** The source line of each item, with `!` if it did not run. */
function summarize({ statementMap, s, fnMap, f, branchMap, b }) {
  const list = (items) =>
    items.toSorted(([a, x], [b, y]) => a - b || x - y).map(([line, count]) => `${line}${count > 0 ? '' : '!'}`);
  const statements = Object.entries(statementMap).map(([id, { start }]) => [start.line, s[id]]);
  const lines = new Map();
  for (const [line, count] of statements) lines.set(line, Math.max(lines.get(line) ?? 0, count));
  return {
    lines: list([...lines]),
    statements: list(statements),
    functions: list(Object.entries(fnMap).map(([id, { decl }]) => [decl.start.line, f[id]])),
    branches: list(Object.entries(branchMap).flatMap(([id, { loc }]) => b[id].map((count) => [loc.start.line, count]))),
  };
}
