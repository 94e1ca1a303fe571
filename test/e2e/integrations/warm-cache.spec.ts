import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { expectRun, install, InstalledProject, installBefore } from './installation.js';

const source = (price) => `const TAX = 2;
  export class Cart { #price = ${price}; total() { return this.#price * TAX; } }`;

/** Writes down what it can reach. Its path is computed, so that it does not name the module itself. */
const PROBE = `import { writeFileSync } from 'node:fs';
  import { Reflect } from 'unprivate';
  import { Cart } from './cart';
  const attempt = (read: () => unknown) => { try { return read(); } catch { return null; } };
  it('looks', () => {
    const price = attempt(() => Reflect.on(new Cart()).getProperty('#price'));
    const tax = attempt(() => Reflect.onModule([process.cwd(), 'cart.ts'].join('/')).getProperty('TAX'));
    writeFileSync('seen.txt', JSON.stringify({ price, tax }));
  });`;

const tsconfig = (options = {}) => ({
  compilerOptions: {
    target: 'es2022',
    module: 'commonjs',
    plugins: [{ transform: 'unprivate/transformer', ...options }],
  },
});

// The options come from the environment, since Vitest has the text of its config in its key.
const OPTIONS = "JSON.parse(process.env.OPTIONS ?? '{}')";
const BABEL = { presets: [['@babel/preset-env', { targets: { node: 'current' } }], '@babel/preset-typescript'] };
const JEST = ['jest', '--runInBand', '--testTimeout=60000', '--cacheDirectory=node_modules/.cache/jest'];
const MOCHA = ['mocha', '--timeout=60000', '--require=./register.cjs', 'probe.spec.ts'];

const vitest = (place) => ({
  command: ['vitest', 'run'],
  takesOptions: true,
  files: {
    'vitest.config.mjs': `import unprivate from 'unprivate/vitest';
      import { version } from 'vitest/node';
      const cache = { fsModuleCache: true, fsModuleCachePath: 'node_modules/.cache/vitest' };
      const test = { globals: true, testTimeout: 60000, ...(version < '5' ? { experimental: cache } : cache) };
      export default { plugins: [unprivate(${OPTIONS})], test: ${place} };`,
  },
});

const SET_UPS = {
  'unprivate/register': { command: MOCHA },
  '@babel/register': {
    command: [...MOCHA, '--require=./babel.cjs'],
    files: { 'babel.config.json': BABEL, 'babel.cjs': "require('@babel/register')({ extensions: ['.ts'] });" },
  },
  'Jest with Babel': {
    command: JEST,
    takesOptions: true,
    files: {
      'babel.config.json': BABEL,
      'jest.config.cjs': `module.exports = require('unprivate/jest').withUnprivate({}, ${OPTIONS});`,
    },
  },
  'ts-jest with our AST transformer': {
    command: JEST,
    takesOptions: true,
    files: {
      // ts-jest has its own tsconfig in its key, so it is not given ours.
      'jest.config.cjs': `const tsconfig = { target: 'es2022', module: 'commonjs', isolatedModules: true };
        const astTransformers = { before: [{ path: require.resolve('unprivate/jest'), options: ${OPTIONS} }] };
        module.exports = { transform: { '\\\\.ts$': ['ts-jest', { tsconfig, diagnostics: false, astTransformers }] } };`,
    },
  },
  Vitest: vitest('test'),
  'a project of Vitest that does not list the plugin': vitest('{ ...test, projects: [{ extends: false, test }] }'),
};

function listFiles(folder) {
  const entries = fs.readdirSync(folder, { recursive: true, withFileTypes: true });
  return entries.filter((entry) => entry.isFile()).map((entry) => path.join(entry.parentPath, entry.name));
}

/** The entries of all caches that hold the class as we rewrote it. */
function readCachedOutput(project) {
  const entries = listFiles(project.path('node_modules/.cache')).map((file) => [file, fs.readFileSync(file, 'latin1')]);
  return entries.filter(([file, text]) => !file.includes('babel') && text.includes('total()')).sort();
}

function changeBuildId(project) {
  const id = JSON.parse(project.read('node_modules/unprivate/dist/build-id.json'));
  for (const file of listFiles(project.path('node_modules/unprivate/dist'))) {
    const text = fs.readFileSync(file, 'utf8');
    if (text.includes(id)) fs.writeFileSync(file, text.replaceAll(id, 'another-build'));
  }
}

describe('a warm cache follows the source, the options, the modules that tests name, and our version', function () {
  this.timeout(240_000);
  installBefore();

  for (const [name, { command, files, takesOptions }] of Object.entries(SET_UPS)) {
    it(`under ${name}`, () => {
      const project = new InstalledProject({
        'tsconfig.test.json': tsconfig(),
        // Mocha would resolve the name from its own folder, and miss the project's copy of the package.
        'register.cjs': "require('unprivate/register');",
        'cart.ts': source(1),
        'probe.spec.ts': PROBE,
        ...files,
      });
      fs.cpSync(install().path('node_modules/unprivate'), project.path('node_modules/unprivate'), { recursive: true });
      const expectSeen = (step, expected, env = {}) => {
        expectRun(project.command(command[0], command.slice(1), { env }), 0);
        assert.deepEqual({ step, ...JSON.parse(project.read('seen.txt')) }, { step, ...expected });
      };

      expectSeen('cold', { price: 1, tax: null });
      project.write({ 'cart.ts': source(5) });
      expectSeen('the source', { price: 5, tax: null });

      const warm = readCachedOutput(project);
      expectSeen('no change', { price: 5, tax: null });
      assert.deepEqual(readCachedOutput(project), warm);
      changeBuildId(project);
      expectSeen('our version', { price: 5, tax: null });
      assert.notDeepEqual(readCachedOutput(project), warm);

      if (takesOptions)
        expectSeen("the runner's options", { price: 5, tax: 2 }, { OPTIONS: '{"modules":["cart.ts"]}' });
      project.write({ 'tsconfig.test.json': tsconfig({ exclude: ['cart.ts'] }) });
      expectSeen('the tsconfig', { price: null, tax: null });

      project.write({
        'tsconfig.test.json': tsconfig(),
        'test/helper.ts':
          "import { Reflect } from 'unprivate';\nexport const open = () => Reflect.onModule('../cart');",
      });
      expectSeen('a test that names the module', { price: 5, tax: 2 });
    });
  }
});
