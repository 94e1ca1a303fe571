import { sync as spawnSync } from 'cross-spawn';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { copyTree } from './copy-tree.js';

/** The root of this repository. */
export const root = path.resolve(__dirname, '../../..');

/** Set by `npm run test:windows`. */
export const IS_WINE = Boolean(process.env.UNPRIVATE_TEST_WINE);

let scratch;

/** At exit, paths that a spec changed virtually are kept from being removed, unless that is done in `bypass`. */
function onDisk(action) {
  const runtime = require.cache[path.join(root, 'dist/runtime/index.js')]?.exports;
  return runtime ? runtime.StreamWrapper.bypass(action) : action();
}

/** Makes an empty folder outside the checkout. It is removed when the process exits. */
export function makeFolder(name = 'project') {
  if (!scratch) {
    scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'unprivate-')));
    // Wine is slow to delete, so there the runner does it afterwards.
    if (!IS_WINE) process.on('exit', () => onDisk(() => fs.rmSync(scratch, { recursive: true, force: true })));
  }
  return fs.mkdtempSync(path.join(scratch, `${name}-`));
}

/** A user's project on disk. */
export class Project {
  constructor(readonly dir = makeFolder()) {}

  path(...parts) {
    return path.join(this.dir, ...parts);
  }

  read(file) {
    return fs.readFileSync(this.path(file), 'utf8');
  }

  /** Writes strings and buffers as they are, and anything else as JSON. */
  write(files) {
    for (const [file, content] of Object.entries(files)) {
      const raw = typeof content === 'string' || Buffer.isBuffer(content);
      fs.mkdirSync(path.dirname(this.path(file)), { recursive: true });
      fs.writeFileSync(this.path(file), raw ? content : `${JSON.stringify(content, null, 2)}\n`);
    }
    return this;
  }

  /** The environment of a shell in this project: its own commands first, and nothing left over from our npm run. */
  env(extra = {}) {
    const inherited = Object.entries(process.env).filter(
      ([name]) =>
        !/^(npm_(package|lifecycle|command|config_local_prefix)|INIT_CWD|NODE_OPTIONS|NODE_TEST|PATH$)/i.test(name),
    );
    const folders = process.env.PATH.split(path.delimiter).filter((folder) => !folder.startsWith(root));
    const PATH = [this.path('node_modules/.bin'), ...folders].join(path.delimiter);
    return { ...Object.fromEntries(inherited), PATH, NO_COLOR: '1', ...extra };
  }

  /** Runs a command and returns its `status`, `stdout`, `stderr`, and both as `output`. */
  run(command, args = [], { env = {}, ...options } = {}) {
    const result = spawnSync(command, args, { cwd: this.dir, encoding: 'utf8', env: this.env(env), ...options });
    if (result.error) throw result.error;
    return { ...result, output: result.stdout + result.stderr };
  }

  /** Like `run`, but throws unless the command succeeds. */
  succeed(command, args = [], options = {}) {
    const result = this.run(command, args, options);
    if (result.status !== 0) throw new Error(`${command} ${args.join(' ')} exited ${result.status}:\n${result.output}`);
    return result;
  }
}

/** A project that borrows `unprivate` and the named packages, with their commands, from this checkout. Quick. */
export function linkProject(files = {}, packages = []) {
  const project = new Project(IS_WINE ? makeFolderBelowPackage() : makeFolder()).write(files);
  const link = (target, name) => {
    fs.mkdirSync(path.dirname(project.path('node_modules', name)), { recursive: true });
    fs.symlinkSync(target, project.path('node_modules', name), 'junction');
  };
  if (IS_WINE) fs.mkdirSync(project.path('node_modules'), { recursive: true });
  else link(root, 'unprivate');
  for (const name of packages) link(path.join(root, 'node_modules', name), name);
  for (const name of packages) {
    const { bin = {} } = JSON.parse(project.read(`node_modules/${name}/package.json`));
    for (const [command, file] of Object.entries(typeof bin === 'string' ? { [name]: bin } : bin)) {
      const script = path.join(root, 'node_modules', name, file);
      if (process.platform !== 'win32') link(script, `.bin/${command}`);
      else project.write({ [`node_modules/.bin/${command}.cmd`]: `@node "${script}" %*\r\n` });
    }
  }
  return project;
}

let sharedParent;

/** Wine makes no links, and a copy of the package for each project is slow. So the projects share one above them. */
function makeFolderBelowPackage() {
  if (!sharedParent) {
    sharedParent = makeFolder('linked');
    for (const entry of ['package.json', 'transformer/package.json', 'dist']) {
      copyTree(path.join(root, entry), path.join(sharedParent, 'node_modules/unprivate', entry));
    }
  }
  return fs.mkdtempSync(path.join(sharedParent, 'project-'));
}

let tarball;

/** The path of the packed package, made once a process from the current dist/. */
export function pack() {
  if (!tarball) {
    const folder = makeFolder('pack');
    // Packing the checkout itself would run `prepare`, and rebuild dist/ under the running specs.
    const manifest = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'));
    for (const entry of [...manifest.files, 'README.md', 'LICENSE']) {
      const source = path.join(root, entry);
      if (fs.existsSync(source)) fs.cpSync(source, path.join(folder, entry), { recursive: true });
    }
    const copy = new Project(folder).write({ 'package.json': { ...manifest, scripts: {} } });
    tarball = copy.path(copy.succeed('npm', ['pack', '--silent']).stdout.trim());
  }
  return tarball;
}

/** A project that installs the packed package, and the given `name@version` packages, as a user would. */
export function installProject(files = {}, packages = []) {
  const project = new Project().write({ 'package.json': { name: 'consumer', private: true }, ...files });
  project.succeed('npm', ['install', '--save-dev', '--prefer-offline', '--no-audit', '--no-fund', pack(), ...packages]);
  return project;
}
