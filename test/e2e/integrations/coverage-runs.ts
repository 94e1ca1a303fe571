/** Measures the coverage of one file with the rewrite and without it, side by side in one run of a provider. */
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { root } from '../../support/project.js';
import { tsconfig } from '../../transformer/integrations/samples.js';
import { expectRun, InstalledProject, isInstalled } from './installation.js';
import { BABEL_PRESETS } from './jest-stacks.js';

const SOURCE = fs.readFileSync(path.join(root, 'test/e2e/integrations/fixtures/account.ts'), 'utf8');
const UNDECORATED = SOURCE.replaceAll(/@mark ?/g, '');

/** The folders that need the file in another form. */
const SOURCES = {
  babel: UNDECORATED,
  'js-module': ts.transpile(UNDECORATED, { target: 'es2022' }),
  'js-script': ts.transpile(UNDECORATED, { target: 'es2022', module: 'commonjs' }),
};

/** The number of the line on which a text first starts, however it is indented. */
export function lineOf(text, folder) {
  const source = SOURCES[folder] ?? SOURCE;
  const { index } = new RegExp(text.replaceAll(/[^\w\s]/g, '\\$&').replaceAll(/\s+/g, '\\s+')).exec(source);
  return source.slice(0, index).split('\n').length;
}

/** How much of the file each test runs. `m` is the module. */
export const USES = {
  all: `
    const account = new m.Account('Po');
    [account.deposit(1), account.deposit(-1), account.onClose(), new m.Account('Po', ['a']), m.default(), m.default(9)];
    try { new m.Account(' '); } catch {}
    [new m.Plain().has(), new m.Counter({ step: 1 }), new m.Mixed(true), new m.Mixed(false), new m.Marked().run(), new m.Ignoring(false)];`,
  some: `new m.Account('Po').deposit(-1);`,
};

/** Each folder has a copy of the file that is left alone, one whose classes are rewritten, and one with `modules` too. */
const SIDES = ['off', 'classes', 'modules'];
const OPTIONS = { exclude: '**/off/*', modules: '**/modules/*' };

const legacy = (target) => ({ target, experimentalDecorators: true });

/** The compiler options of each folder. A folder that is named after a compiler is compiled by it. */
const FOLDERS = {
  es2022: legacy('es2022'),
  es2019: legacy('es2019'),
  standard: { target: 'es2022' },
  'js-module': legacy('es2022'),
  'js-script': legacy('es2022'),
  babel: legacy('es2022'),
  swc: legacy('es2022'),
  'swc-es2019': legacy('es2019'),
  'ts-jest': { ...legacy('es2022'), module: 'commonjs', isolatedModules: true },
};

/** The file to measure: its text for a folder, how the tests use it, and more files and tests. */
const ACCOUNT = {
  read: (folder) => SOURCES[folder] ?? SOURCE,
  uses: USES,
  files: { 'es2022/classes/bare.ts': SOURCE },
  tests: (folders) => `it('makes an instance without its constructor', async () => {
    const [m, { Reflect }] = [await import('./es2022/classes/bare'), await import('unprivate')];
    Reflect.on(m.Account).getInstance();
  });
  it('has modules on', async () => {
    const [m, { Reflect }] = [await import('./${folders[0]}/modules/some'), await import('unprivate')];
    Reflect.onModule(m).getProperty('LIMIT');
  });\n`,
};

function createFiles(folders, sample) {
  const plugins = [{ transform: 'unprivate/transformer', ...OPTIONS }];
  const files = { 'tsconfig.json': tsconfig({ ...legacy('es2022'), plugins, rootDir: '.' }), ...sample.files };
  let spec = sample.tests(folders);
  for (const folder of folders) {
    const options = {
      ...FOLDERS[folder],
      plugins,
      sourceMap: true,
      noCheck: true,
      types: [],
      rootDir: '.',
      outDir: `../build/${folder}`,
    };
    files[`${folder}/package.json`] = {};
    files[`${folder}/tsconfig.json`] = tsconfig(options);
    for (const side of SIDES) {
      for (const [use, code] of Object.entries(sample.uses)) {
        files[nameFile(folder, side, use)] = sample.read(folder);
        spec += `it('runs', async () => { const m = await import('./${folder}/${side}/${use}');${code} });\n`;
      }
    }
  }
  const required = spec.replaceAll('await import', 'require');
  return { ...files, 'a.spec.ts': spec, 'b.spec.ts': required, 'c.spec.js': required.replaceAll("'./", "'./build/") };
}

const nameFile = (folder, side, use) => `${folder}/${side}/${use}.${folder.startsWith('js-') ? 'js' : 'ts'}`;

const mocha =
  (tool, ...args) =>
  (project) =>
    project.command(tool, ['-r', 'json', 'mocha', '--timeout=60000', ...args]);

function tspc(project) {
  const command = path.join(root, 'node_modules/ts-patch/bin/tspc.js');
  const env = { TSP_COMPILER_TS_PATH: path.join(root, 'node_modules/typescript') };
  for (const folder of PROVIDERS['c8, tspc'][1]) expectRun(project.node([command, '-p', folder], { env }), 0);
  return mocha('c8', 'c.spec.js')(project);
}

const swcOptions = (target) => ({ jsc: { target, parser: { syntax: 'typescript', decorators: true } } });

const vitest = (provider) => (project) =>
  project
    .write({
      'vite.config.mjs': `import swc from '@swc/core';
        import unprivate from 'unprivate/vitest';
        const options = ${JSON.stringify({ swc: swcOptions('es2022'), 'swc-es2019': swcOptions('es2019') })};
        const transform = (code, id) => options[id.split('/').at(-3)] && swc.transformSync(code, { ...options[id.split('/').at(-3)], filename: id, sourceMaps: true });
        const coverage = { enabled: true, provider: '${provider}', reporter: 'json', exclude: ['*.spec.ts'] };
        export default { plugins: [{ name: 'swc', enforce: 'pre', transform }, unprivate()], test: { globals: true, testTimeout: 60000, coverage } };`,
    })
    .command('vitest', ['run', 'a.spec.ts']);

const jest = (coverageProvider) => (project) => {
  const transform = {
    '/babel/': ['babel-jest', { presets: BABEL_PRESETS }],
    '/swc/': ['@swc/jest', swcOptions('es2022')],
    '/swc-es2019/': ['@swc/jest', swcOptions('es2019')],
    ...(isInstalled('ts-jest') && {
      '/ts-jest/': ['ts-jest', { tsconfig: 'ts-jest/tsconfig.json', diagnostics: false }],
    }),
    '\\.ts$': 'unprivate/jest',
  };
  const config = JSON.stringify({ transform, coverageProvider, coverageReporters: ['json'] });
  return project
    .write({ 'jest.config.js': `module.exports = require('unprivate/jest').withUnprivate(${config});` })
    .command('jest', [
      '-i',
      '--testTimeout=60000',
      '--coverage',
      '--cacheDirectory',
      project.path('node_modules/.jest'),
      'a.spec.ts',
    ]);
};

const TYPESCRIPT = ['es2022', 'es2019', 'standard'];
// Vite does not compile standard decorators.
const VITEST = ['es2022', 'es2019', 'js-module', 'swc', 'swc-es2019'];
const JEST = ['swc-es2019', 'ts-jest', 'es2019', 'js-script'];

/** How to run each provider, and the folders that it measures. */
export const PROVIDERS = {
  'c8, tspc': [tspc, ['es2022', 'standard']],
  'c8, register': [mocha('c8', '-r', 'unprivate/register', 'b.spec.ts'), TYPESCRIPT],
  'nyc, register': [mocha('nyc', '-r', 'unprivate/register', 'b.spec.ts'), ['es2022', 'es2019']],
  'Vitest, v8': [vitest('v8'), VITEST],
  'Vitest, istanbul': [vitest('istanbul'), VITEST],
  // The first folder must reach 100% without us. Istanbul counts the getter that swc gives each export, read or not.
  'Jest, babel': [jest('babel'), ['babel', 'swc', ...JEST]],
  'Jest, v8': [jest('v8'), ['swc', 'babel', ...JEST]],
};

/** Runs a provider. Returns the files that it reported, those that it should have, and a way to look up one of them. */
export function measure(provider, sample = ACCOUNT, wanted = PROVIDERS[provider][1]) {
  const [run] = PROVIDERS[provider];
  const folders = wanted.filter((folder) => folder !== 'ts-jest' || isInstalled(folder));
  const files = createFiles(folders, sample);
  const project = new InstalledProject(files);
  expectRun(run(project), 0);
  const report = JSON.parse(project.read('coverage/coverage-final.json'));
  return {
    folders,
    reported: Object.keys(report)
      .filter((file) => !file.includes('.spec.'))
      .sort(),
    loaded: Object.keys(files)
      .filter((file) => /\/.*\.[jt]s$/.test(file))
      .map((file) => project.path(file))
      .sort(),
    lookUp: (folder, side, use) => summarize(report[project.path(nameFile(folder, side, use))]),
  };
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
