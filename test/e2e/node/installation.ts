import fs from 'node:fs';
import { installProject, Project } from '../../support/project.js';
import { newest } from '../../support/versions.js';

const PACKAGES = [
  ...['mocha', 'tap', 'tsx', 'ts-node', 'bun', 'deno'].map(newest),
  ...['typescript@5', '@types/node@20', 'ava@6', 'c8@12', 'nyc@17', 'reflect-metadata@0.2'],
  ...['@swc-node/register@1', '@swc/core@1', 'testdouble@3', 'esmock@2'],
  ...['register', 'core', 'preset-typescript', 'preset-env'].map((name) => `@babel/${name}@7`),
];

let installation;

/** One installation of the packed package beside the loaders, for all the specs in this folder. */
export function installLoadersBefore() {
  before(function () {
    this.timeout(400_000);
    const given = process.env.UNPRIVATE_TEST_LOADERS;
    installation ??= given ? new Project(given) : installProject({}, PACKAGES);
  });
}

/** A project inside that installation, with a cache of its own. */
export class LoaderProject extends Project {
  constructor(files) {
    super(fs.mkdtempSync(installation.path('my project ')));
    fs.mkdirSync(this.path('node_modules'));
    this.write({ 'package.json': {}, ...files });
  }

  env(extra) {
    return installation.env(extra);
  }

  node(args, options = {}) {
    return this.run(process.execPath, args, options);
  }

  /** Runs the command of an installed package on the Node that runs the specs. */
  command(name, args = [], options = {}) {
    return this.node([locateCommand(name), ...args], options);
  }
}

export function locateCommand(name) {
  const owner = name === 'tsc' ? 'typescript' : name;
  const { bin } = JSON.parse(installation.read(`node_modules/${owner}/package.json`));
  return installation.path('node_modules', owner, bin[name] ?? bin);
}
