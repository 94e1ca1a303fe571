import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { gitSnapshot } from '../support/git-snapshot.js';
import { pack, Project, root } from '../support/project.js';

const example = (file) => fs.readFileSync(path.join(root, 'examples/panda', file), 'utf8');

const FILES = {
  'src/panda.ts': example('src/panda.ts'),
  'test/panda.spec.ts': example('test/panda.spec.ts'),
  'tsconfig.json': example('tsconfig.json'),
  'tsconfig.test.json': example('tsconfig.test.json').replace(
    '../../dist/transformer/index.js',
    'unprivate/transformer',
  ),
};

const TOOLS = { 'ts-patch': '3', typescript: '6', '@types/node': '20', mocha: '12', '@types/mocha': '10' };

const MANAGERS = [
  {
    name: 'pnpm',
    package: 'pnpm@10',
    command: 'pnpm',
    // pnpm runs the build of a git dependency only if the project allows it.
    settings: (source) => ({ 'pnpm-workspace.yaml': `onlyBuiltDependencies: ["unprivate@${source}"]\n` }),
  },
  { name: 'Yarn 1', package: 'yarn@1', command: 'yarn', settings: () => ({}) },
  {
    name: "Yarn 4, with Plug'n'Play",
    package: '@yarnpkg/cli-dist@4',
    // It refuses the git URL of a folder, which has no host.
    onlyTarball: true,
    command: 'yarn',
    settings: () => ({
      'yarn.lock': '',
      '.yarnrc.yml': {
        enableImmutableInstalls: false,
        enableTelemetry: false,
      },
    }),
  },
];

/** An install from git builds the package, which takes minutes. So those run only with GIT_INSTALLS=1. */
const SOURCES = {
  'a tarball': () => `file:${pack()}`,
  ...(process.env.GIT_INSTALLS && { 'a git URL': gitSnapshot }),
};

describe('the main job', function () {
  this.timeout(1_800_000);

  for (const manager of MANAGERS) {
    describe(`with ${manager.name}`, () => {
      let env;

      before(() => {
        const tools = new Project().write({ 'package.json': { private: true } });
        tools.succeed('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', manager.package]);
        const registry = tools.succeed('npm', ['config', 'get', 'registry']).stdout.trim();
        env = { PATH: tools.env().PATH, npm_config_registry: registry };
        env[manager.name === 'Yarn 1' ? 'YARN_REGISTRY' : 'YARN_NPM_REGISTRY_SERVER'] = registry;
      });

      for (const [description, locate] of Object.entries(SOURCES)) {
        if (manager.onlyTarball && locate === gitSnapshot) continue;
        it(`runs after an install from ${description}`, () => {
          const source = locate();
          const scripts = { test: 'tspc -p tsconfig.test.json && mocha "build/test/**/*.spec.js"' };
          const manifest = { private: true, scripts, devDependencies: { ...TOOLS, unprivate: source } };
          const project = new Project().write({ ...FILES, ...manager.settings(source), 'package.json': manifest });
          project.succeed(manager.command, ['install'], { env });
          assert.match(project.succeed(manager.command, ['run', 'test'], { env }).stdout, /3 passing/);
        });
      }
    });
  }
});
