// Compiles the same sources with another plugin alone, and with ours before and after it, and compares what they do.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { installProject, root } from '../support/project.js';

const OURS = { transform: 'unprivate/transformer', modules: true };

/** By the file that a plugin's program starts in: its entry, a sign that it has run, and a reach into its files. */
const PLUGINS = {
  gate: [
    { transform: 'typia/lib/transform' },
    '{"open":true}',
    "on(new (load('gate').Gate)('1')).getProperty('#open')",
  ],
  swagger: [
    { transform: './nest.cjs', plugin: '@nestjs/swagger/plugin' },
    'When it came.',
    "on(new (load('cats/cat.dto').CatDto)()).getProperty('#secret')",
  ],
  graphql: [
    { transform: './nest.cjs', plugin: '@nestjs/graphql/plugin' },
    'Count them.',
    "on(load('cats/cat.model').Cat).members().length > 0",
  ],
  paths: [{ transform: 'typescript-transform-paths' }, 'long', "on(new (load('paths').Diary)()).getProperty('#day')"],
  checker: [
    { transform: './ask-checker.cjs' },
    '@table carts',
    "onModule(require('node:path').resolve('src/checker.ts')).getProperty('LIMIT')",
  ],
};

const FILES = {
  // Nest's own command calls its plugins with these arguments, and parses all JSDoc.
  'nest.cjs':
    'module.exports = (program, { plugin }) => require(plugin).before({ introspectComments: true }, program);',
  'package.json': { private: true, tsp: { tscOptions: { parseAllJsDoc: true } } },
  'ask-checker.cjs': fs.readFileSync(path.join(root, 'test/transformer/fixtures/ask-checker.cjs')),
  // The scan finds this name, so the uses of the import are rewritten too.
  'names.cjs': "require('unprivate').Reflect.onModule('./src/checker.ts').stub('today');",
  'report.cjs': `module.exports = async (exports) => require('node:util').inspect(await exports.report(), {
    depth: null, maxArrayLength: null, maxStringLength: null });`,
};

const OPTIONS = {
  strict: true,
  target: 'es2022',
  module: 'commonjs',
  types: ['node'],
  lib: ['es2022'],
  noCheck: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  rootDir: 'src',
  baseUrl: '.',
  paths: { '~/*': ['./src/*'] },
};

const PACKAGES = [
  ...['typescript@5.9', 'ts-patch@3', '@types/node@20', 'typia@9', 'typescript-transform-paths@3'],
  ...['@nestjs/swagger@11', '@nestjs/graphql@13', '@nestjs/common@11', '@nestjs/core@11', 'graphql@16'],
  ...['reflect-metadata@0.2', 'rxjs@7', 'ts-node@10', 'jest@29', 'ts-jest@29', 'webpack@5', 'ts-loader@9'],
];

describe('beside other transformers', function () {
  this.timeout(600_000);
  let project;

  before(() => {
    project = installProject(FILES, PACKAGES);
    fs.cpSync(path.join(root, 'test/e2e/fixtures/plugins'), project.dir, { recursive: true });
  });

  function writeTsconfig(name, entry, plugins, options = {}) {
    const compilerOptions = { ...OPTIONS, outDir: `out/${name}`, plugins, ...options };
    project.write({ [`tsconfig.${name}.json`]: { compilerOptions, files: [`src/${entry}.ts`] } });
    return `tsconfig.${name}.json`;
  }

  const print = (file) => `require('./report.cjs')(require('./${file}')).then(console.log)`;
  const report = (file, args = [], env = {}) => project.succeed('node', [...args, '-e', print(file)], { env }).stdout;

  for (const [entry, [other, sign, reach]] of Object.entries(PLUGINS)) {
    it(`tspc gives the same program with ${other.plugin ?? other.transform} alone, before ours and after it`, () => {
      const orders = { alone: [other], first: [other, OURS], last: [OURS, other] };
      const tsconfigs = Object.entries(orders).map(([order, list]) => writeTsconfig(`${entry}-${order}`, entry, list));
      project.succeed('tspc', ['--build', ...tsconfigs]);
      const alone = report(`out/${entry}-alone/${entry}.js`);
      assert.ok(alone.includes(sign), alone);
      for (const order of ['first', 'last']) {
        assert.equal(report(`out/${entry}-${order}/${entry}.js`), alone, order);
        const script = `require('reflect-metadata');
          const load = (name) => require('./out/${entry}-${order}/' + name);
          load('${entry}');
          require('node:assert')(require('unprivate').Reflect.${reach});`;
        project.succeed('node', ['-e', script]);
      }
    });
  }

  describe('and behind a loader with a patched compiler,', () => {
    const [typia, , reach] = PLUGINS.gate;
    const orders = {
      'only the runner adds ours': [typia],
      'ours is first': [OURS, typia],
    };
    const EXPECTED = `[true,false,[true,true,"{\\"open\\":true}"],[false,true,"{\\"open\\":true}"],true]`;
    const check = `const load = (name) => require('./src/' + name);
      const assert = require('node:assert');
      assert.equal(JSON.stringify(load('gate').report()), ${JSON.stringify(EXPECTED)});
      assert(require('unprivate').Reflect.${reach});
      // A second rewrite would register the class twice.
      assert.equal(String(load('gate').Gate).match(/"name":"Gate"/g).length, 1);`;

    for (const [order, plugins] of Object.entries(orders)) {
      const write = () => writeTsconfig('loader', 'gate', plugins, { noCheck: false, skipLibCheck: true });

      it(`ts-node runs each once where ${order}`, () => {
        const env = { TS_NODE_PROJECT: write(), TS_NODE_COMPILER: 'ts-patch/compiler' };
        project.write({ 'check.cjs': check });
        project.succeed('node', ['-r', 'ts-node/register', '-r', 'unprivate/register', 'check.cjs'], { env });
      });

      it(`ts-jest runs each once where ${order}`, () => {
        const transform = { '\\.ts$': ['ts-jest', { tsconfig: write(), compiler: 'ts-patch/compiler' }] };
        project.write({
          'jest.config.cjs': `module.exports = require('unprivate/jest').withUnprivate(${JSON.stringify({ transform })});`,
          'gate.test.js': `it('works', () => { ${check} });`,
        });
        project.succeed('jest', ['--no-cache', '--runInBand', 'gate.test.js']);
      });

      if (!plugins.includes(OURS)) continue;
      it(`ts-loader runs each once where ${order}`, () => {
        const options = { configFile: project.path(write()), compiler: 'ts-patch/compiler' };
        const config = {
          mode: 'none',
          target: 'node',
          entry: './src/gate.ts',
          externals: [{ typia: 'commonjs typia' }],
          output: { path: project.path('out/webpack'), filename: 'gate.js', library: { type: 'commonjs2' } },
        };
        project.write({
          'bundle.cjs': `const rules = [{ test: /\\.ts$/, loader: 'ts-loader', options: ${JSON.stringify(options)} }];
            require('webpack')({ ...${JSON.stringify(config)}, module: { rules } }, (error, stats) => {
              if (error || stats.hasErrors()) throw error ?? new Error(stats.toString());
            });`,
          'check.cjs': check.replace('./src/', './out/webpack/'),
        });
        project.succeed('node', ['bundle.cjs']);
        project.succeed('node', ['check.cjs']);
      });
    }
  });
});
