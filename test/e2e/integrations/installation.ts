import fs from 'node:fs';
import { installProject, Project } from '../../support/project.js';
import { newest, SUPPORTED_VERSIONS } from '../../support/versions.js';

export const nodeMajor = parseInt(process.versions.node);

/** What projects compile their tests with, whichever version of Jest or Vitest they use. */
export const COMPILERS = [
  '@babel/core@7',
  '@babel/preset-env@7',
  '@babel/preset-typescript@7',
  '@babel/register@7',
  '@swc/core@1',
  '@swc/jest@0.2',
  '@types/jest@29',
  '@types/node@22',
  '@vitejs/plugin-vue@6',
  'happy-dom@20',
  'svelte@5',
  'vite-plugin-babel@1',
  'vue@3',
];

/** The runners in one list, so that one installation serves every spec. A row of the matrix may choose the compiler. */
function listRunners() {
  const typescript = Number(process.env.UNPRIVATE_TEST_TYPESCRIPT || 6);
  // Vitest 5 needs Node 22.
  const vitest = nodeMajor >= 22 ? SUPPORTED_VERSIONS.vitest.newest : 4;
  return [
    `typescript@${typescript}`,
    ...['mocha', 'tsx', 'jest'].map(newest),
    'c8@12',
    'nyc@18',
    ...COMPILERS,
    '@sveltejs/vite-plugin-svelte@7',
    'unplugin-swc@2',
    ...['vitest', '@vitest/coverage-v8', '@vitest/coverage-istanbul'].map((name) => `${name}@${vitest}`),
    // It needs the compiler API in the `typescript` package.
    ...(typescript < 7 ? [newest('ts-jest')] : []),
  ];
}

const installations = new Map();
let installation;

/** The packed package beside the real runners. UNPRIVATE_TEST_INSTALLATION can name one that is there already. */
export function install() {
  return installation;
}

/** Makes the specs of the current suite use an installation of these packages. Suites with the same list share one. */
export function installBefore(packages = listRunners()) {
  before(function () {
    // Enough for a cold npm cache.
    this.timeout(600_000);
    const given = process.env.UNPRIVATE_TEST_INSTALLATION;
    const key = packages.join();
    if (!installations.has(key)) installations.set(key, given ? new Project(given) : installProject({}, packages));
    installation = installations.get(key);
  });
}

export function isInstalled(name) {
  return fs.existsSync(install().path('node_modules', name));
}

/** A project inside the installation, with a cache of its own. */
export class InstalledProject extends Project {
  constructor(files) {
    super(fs.mkdtempSync(install().path('my project ')));
    fs.mkdirSync(this.path('node_modules'));
    this.write({ 'package.json': {}, ...files });
  }

  env(extra) {
    return install().env(extra);
  }

  /** Runs an installed command on the Node that runs the specs. */
  command(name, args = [], options = {}) {
    return this.run(process.execPath, [install().path('node_modules/.bin', name), ...args], options);
  }

  node(args, options = {}) {
    return this.run(process.execPath, args, options);
  }
}

/** Throws, with all that a command printed, unless it ended with the status and printed every one of the texts. */
export function expectRun({ status, output }, expectedStatus, ...texts) {
  const missing = texts.filter((text) => (typeof text === 'string' ? !output.includes(text) : !text.test(output)));
  if (status === expectedStatus && missing.length === 0) return;
  throw new Error(`Exit status ${status}, expected ${expectedStatus}. Missing: ${missing.join(', ')}\n${output}`);
}
