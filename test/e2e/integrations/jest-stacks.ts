/** Jest projects that compile in different ways. They run as the `projects` of one config, to save time. */
import { PANDA_JS, tsconfig } from '../../transformer/integrations/samples.js';
import { createStackFiles, inFolders, itKeepsAndReaches, readOutcomes } from './before-and-after.js';
import { InstalledProject, isInstalled } from './installation.js';

const SHARED = createStackFiles('jest');

export const BABEL_PRESETS = [['@babel/preset-env', { targets: { node: 'current' } }], '@babel/preset-typescript'];

/** A class that only the project's compiler, with the project's settings, compiles as the test expects. */
const expectCompiler = (expression, value) => `
  class Compiled { #value = ${expression}; read() { return this.#value; } }
  it('is compiled by the project', () => expect(new Compiled().read()).toEqual(${value}));`;

const toCommonJs = (source) =>
  source
    .replaceAll(/import (?:\* as )?(.+) from ('.+');/g, 'const $1 = require($2);')
    .replace(/export (class|const) (\w+)([^]*)/, '$1 $2$3\nexports.$2 = $2;')
    .replace(': number', '');

const STACKS = {
  // With no `transform`, Jest uses babel-jest.
  babel: {
    'package.json': { jest: {} },
    'tsconfig.json': tsconfig({ target: 'es5' }),
    'babel.config.js': `const name = () => ({ visitor: { StringLiteral({ node }) { if (node.value === 'WHO') node.value = 'Babel'; } } });
      module.exports = { presets: ${JSON.stringify(BABEL_PRESETS)}, plugins: [name] };`,
    'compiler.own.spec.ts': expectCompiler(`['WHO', new (class extends Map {})().size]`, `['Babel', 0]`),
  },
  swc: {
    'jest.config.js': `const jsc = { parser: { syntax: 'typescript', tsx: true }, transform: { react: { pragma: 'String' } } };
      module.exports = async () => ({ transform: { '\\\\.tsx?$': ['@swc/jest', { jsc }] } });`,
    'compiler.own.spec.tsx': expectCompiler('<b />', `'b'`),
  },
  'ts-jest': {
    'jest.config.json': { preset: 'ts-jest' },
    'tsconfig.json': tsconfig({
      module: 'commonjs',
      esModuleInterop: true,
      strict: true,
      skipLibCheck: true,
      types: ['jest', 'node'],
    }),
    'types.own.spec.ts': `export class Typed { #n: number = 'one'; }\nit('is not reached', () => {});`,
  },
  // An ES module, named relative to rootDir in a preset, with an asynchronous factory and no cache key.
  custom: {
    'jest.config.js': `module.exports = require('../adopt.js')({ preset: './preset.js' });`,
    'preset.js': `module.exports = { transform: { '\\\\.ts$': [require.resolve('./compile.mjs'), { who: 'custom' }] } };`,
    'compile.mjs': `import swc from '@swc/core';
      const options = { jsc: { target: 'es2022', transform: { hidden: { jest: true } } }, module: { type: 'commonjs' }, sourceMaps: true };
      const process = (source, filename, { transformerConfig }) =>
        swc.transformSync(source.replace('WHO', transformerConfig.who), { ...options, filename });
      export default { createTransformer: async () => ({ process }) };`,
    'compiler.own.spec.ts': expectCompiler(`'WHO'`, `'custom'`),
  },
  uncompiled: {
    ...Object.fromEntries(Object.keys(SHARED).map((file) => [file, undefined])),
    'panda.js': toCommonJs(PANDA_JS),
    'price.js': toCommonJs(SHARED['price.ts']),
    'reach.spec.js': toCommonJs(SHARED['reach.spec.ts']).replace(/.*visibility.*/, ''),
    'own.spec.js': `it('fails', () => { new (require('./panda').Panda)().choke(); });`,
  },
  next: {
    'jest.config.js': `module.exports = require('../adopt.js')(require('next/jest')({ dir: __dirname })({}));`,
    'package.json': {},
    'tsconfig.json': tsconfig({ jsx: 'preserve', module: 'esnext', moduleResolution: 'bundler' }),
    'app/page.tsx': 'export default () => null;',
    'compiler.own.spec.tsx': expectCompiler('(<b />).type', `'b'`),
  },
};

const ROOT = {
  'adopt.js': `module.exports = process.env.ADOPT ? (config) => require('unprivate/jest').withUnprivate(config, { modules: '**/price.*' }) : (config) => config;`,
  'jest.config.mjs': `import adopt from './adopt.js';
    export default adopt({ projects: ['<rootDir>/{babel,swc,ts-jest,next}', 'custom/jest.config.js', { rootDir: '<rootDir>/uncompiled', transform: {} }] });`,
};

/** Declares the specs of the named stacks. ts-jest is left out if the installed TypeScript has no API for it. */
export function describeJestStacks(names) {
  let runs;
  const isAvailable = (name) => name !== 'ts-jest' || isInstalled(name);

  before(function () {
    this.timeout(300_000);
    const stacks = Object.fromEntries(names.filter(isAvailable).map((name) => [name, STACKS[name]]));
    const project = new InstalledProject({ ...ROOT, ...inFolders(stacks, SHARED) });
    // Both runs have one cache, and the second must not take the output of the first from it.
    const args = [
      '-i',
      '--json',
      '--outputFile=report.json',
      '--testTimeout=60000',
      '--cacheDirectory',
      project.path('node_modules/.jest'),
    ];
    runs = [
      readOutcomes(project, project.command('jest', [...args, 'own.spec'])),
      readOutcomes(project, project.command('jest', args, { env: { ADOPT: '1' } })),
    ];
  });

  for (const name of names) {
    describe(name, () => {
      before(function () {
        if (!isAvailable(name)) this.skip();
      });
      // The suite that fails is the one with a type error.
      itKeepsAndReaches(name, () => runs, name === 'ts-jest' ? ['suite'] : []);
    });
  }
}
