// A project of 200 modules, 40 of them with a class, and 20 test files, beside an installation of Vitest and Jest.
import { execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { root, timeNode } from './project.mjs';

const INSTALLATION = path.join(root, 'build/bench-runners');
const PACKAGES = [
  // Vitest 5 needs Node 22.
  `vitest@${parseInt(process.versions.node) >= 22 ? 5 : 4}`,
  'jest@30',
  '@swc/core@1',
  '@swc/jest@0.2',
  '@babel/core@7',
  '@babel/preset-env@7',
  '@babel/preset-typescript@7',
].join(' ');

const TEST_FILES = 20;
const MODULES_PER_TEST = 10;

const functions = (n) => `
export interface Item${n} { readonly id: number; name: string; tags?: string[] }

const LIMIT = ${n + 10};

function normalize(name: string): string {
  return name.trim().toLowerCase().slice(0, LIMIT);
}

export function findByTag(items: Item${n}[], tag: string): Item${n}[] {
  return items.filter(({ tags = [] }) => tags.map(normalize).includes(normalize(tag)));
}

export const run = (id: number): number => findByTag([{ id, name: 'bamboo', tags: ['Food'] }], 'food').length;
`;

const store = (n) => `
export interface Item${n} { readonly id: number; name: string; tags?: string[] }

export class Store${n} {
  readonly #items = new Map<number, Item${n}>();
  private changes: string[] = [];

  constructor(private readonly label: string) {}

  add(item: Item${n}): this {
    this.#check(item);
    this.#items.set(item.id, item);
    this.changes = [...this.changes.slice(-9), item.name];
    return this;
  }

  find(tag: string): Item${n}[] {
    return [...this.#items.values()].filter(({ tags = [] }) => tags.includes(tag));
  }

  #check({ id }: Item${n}): void {
    if (this.#items.has(id)) throw new RangeError(\`\${this.label} has \${id} already\`);
  }
}

export const run = (id: number): number => new Store${n}('a').add({ id, name: 'bamboo', tags: ['food'] }).find('food').length;
`;

function listSources() {
  const files = { 'package.json': '{}', 'tsconfig.json': '{ "compilerOptions": { "target": "es2022" } }' };
  for (let test = 0; test < TEST_FILES; test++) {
    const numbers = Array.from({ length: MODULES_PER_TEST }, (_, index) => test * MODULES_PER_TEST + index);
    for (const n of numbers) files[`src/module${n}.ts`] = n % 5 === 0 ? store(n) : functions(n);
    files[`test/${test}.test.ts`] = [
      ...numbers.map((n) => `import { run as run${n} } from '../src/module${n}';`),
      ...numbers.map((n) => `it('runs ${n}', () => expect(run${n}(1)).toBe(1));`),
    ].join('\n');
  }
  return files;
}

function write(dir, files) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(dir, name)), { recursive: true });
    fs.writeFileSync(path.join(dir, name), text);
  }
}

const read = (...parts) => fs.existsSync(path.join(...parts)) && fs.readFileSync(path.join(...parts), 'utf8');

/** This package is copied, because the runners would compile a linked one as they do the project's own files. */
function install() {
  const copy = path.join(INSTALLATION, 'node_modules/unprivate');
  const state = PACKAGES + read(root, 'dist/build-id.json');
  if (read(INSTALLATION, 'state') === state) return;
  fs.rmSync(path.join(INSTALLATION, 'projects'), { recursive: true, force: true });
  write(INSTALLATION, { 'package.json': '{ "private": true }' });
  execSync(`npm install --prefer-offline --no-audit --no-fund ${PACKAGES}`, { cwd: INSTALLATION });
  for (const name of ['dist', 'package.json'])
    fs.cpSync(path.join(root, name), path.join(copy, name), { recursive: true });
  write(INSTALLATION, { state });
}

/**
 * Times a runner on the project, with the given config files. Every cache lies in the project's node_modules, the
 * temporary folder included, so a run that is not `warm` starts as one in CI does.
 */
export function timeRunner({ name, command, files, warm = false }) {
  install();
  const dir = path.join(INSTALLATION, 'projects', name);
  const temporary = path.join(dir, 'node_modules/tmp');
  const run = () => {
    fs.mkdirSync(temporary, { recursive: true });
    const env = { ...process.env, TMPDIR: temporary, TEMP: temporary, TMP: temporary, NO_COLOR: '1' };
    const { ms, stdout, stderr } = timeNode(
      [path.join(INSTALLATION, 'node_modules', command[0]), ...command.slice(1)],
      { cwd: dir, env },
    );
    if (!(stdout + stderr).includes(`${TEST_FILES * MODULES_PER_TEST} passed`)) throw new Error(stdout + stderr);
    return ms;
  };
  const isNew = !fs.existsSync(dir);
  if (isNew) write(dir, { ...listSources(), ...files });
  if (!warm) fs.rmSync(path.join(dir, 'node_modules'), { recursive: true, force: true });
  else if (isNew) run();
  return run();
}
