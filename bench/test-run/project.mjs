// A project with a real installation, before or after `unprivate init`.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { generateSources, generateTests } from './generate.mjs';
import { measureCommand } from './measure-command.mjs';
import { RUNNERS } from './runners.mjs';

/** Installations are kept here for the next run. */
const HOME = path.join(fs.realpathSync(os.tmpdir()), `unprivate-bench-node${parseInt(process.versions.node)}`);

/** Where the runners, their compilers and we keep caches. Those of the temporary folder go to `node_modules/.tmp`. */
const CACHES = ['.cache', '.tmp', '.vite', '.vite-temp', '.vitest-cache', '.experimental-vitest-cache'];

const INSTALL = ['install', '--save-dev', '--prefer-offline', '--no-audit', '--no-fund'];

export class BenchProject {
  #runner;
  #modules;

  /** @param tarball - The packed unprivate to install and set up. Without it the project stays as it was. */
  constructor(name, modules, tarball) {
    this.#runner = RUNNERS[name];
    this.#modules = modules;
    this.dir = path.join(HOME, `${name}-${tarball ? 'after' : 'before'}`);
    this.#install(tarball);
    this.#write({ ...this.#runner.files, ...generateSources(modules) });
    this.writeTests(false);
    if (tarball) this.#setUp();
  }

  writeTests(reachesIn) {
    this.#write(generateTests(this.#modules, reachesIn));
  }

  emptyCaches() {
    for (const name of CACHES) this.#remove(path.join('node_modules', name));
  }

  /** Runs the `test` script as npm would, but without the time that npm takes to start. */
  async runTests() {
    const temporary = path.join(this.dir, 'node_modules/.tmp');
    fs.mkdirSync(temporary, { recursive: true });
    const env = { ...this.#env(), TMPDIR: temporary, NO_COLOR: '1' };
    const { output, ...figures } = await measureCommand(this.#readManifest().scripts.test, { cwd: this.dir, env });
    if (!output.includes(`${this.#modules} ${this.#runner.summary}`)) throw new Error(`Tests are missing:\n${output}`);
    return figures;
  }

  #setUp() {
    const { byHand } = this.#runner;
    if (!byHand) return this.#exec('unprivate', ['init', '--no-verify']);
    this.#write({ ...byHand.files, 'package.json': { ...this.#readManifest(), scripts: { test: byHand.script } } });
  }

  /** Leaves a folder with nothing but the installation and its package.json. */
  #install(tarball) {
    const { packages, script } = this.#runner;
    const contents = tarball ? fs.readFileSync(tarball) : '';
    const wanted = createHash('sha256').update(packages.join()).update(contents).digest('hex');
    const stamp = path.join(this.dir, 'node_modules/.bench-installation');
    if (!fs.existsSync(stamp) || fs.readFileSync(stamp, 'utf8') !== wanted) {
      for (const name of ['package-lock.json', 'node_modules/.package-lock.json', 'node_modules/unprivate']) {
        this.#remove(name);
      }
      this.#write({ 'package.json': { private: true } });
      this.#exec('npm', [...INSTALL, ...packages, ...(tarball ? [tarball] : [])]);
      fs.writeFileSync(stamp, wanted);
    }
    const { devDependencies } = this.#readManifest();
    for (const name of fs.readdirSync(this.dir)) if (name !== 'node_modules') this.#remove(name);
    this.#write({ 'package.json': { private: true, scripts: { test: script }, devDependencies } });
    this.emptyCaches();
  }

  #env() {
    const own = Object.entries(process.env).filter(
      ([name]) => !/^(npm_(package|lifecycle|config_local)|INIT_CWD)/.test(name),
    );
    const folders = [path.join(this.dir, 'node_modules/.bin'), path.dirname(process.execPath), process.env.PATH];
    return { ...Object.fromEntries(own), PATH: folders.join(path.delimiter) };
  }

  #exec(command, args) {
    execFileSync(command, args, { cwd: this.dir, env: this.#env(), encoding: 'utf8', stdio: 'pipe' });
  }

  #readManifest() {
    return JSON.parse(fs.readFileSync(path.join(this.dir, 'package.json'), 'utf8'));
  }

  #write(files) {
    for (const [name, content] of Object.entries(files)) {
      const file = path.join(this.dir, name);
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(file, typeof content === 'string' ? content : `${JSON.stringify(content, null, 2)}\n`);
    }
  }

  #remove(name) {
    fs.rmSync(path.join(this.dir, name), { recursive: true, force: true });
  }
}
