// Mocha on a project of 200 files, through unprivate/register and through its peers.
import fs from 'node:fs';
import path from 'node:path';
import { inTemporaryFolder, linkPackages, timeNode } from './support/project.mjs';

const PAIRS = 100;

const source = (n) => `
${n > 0 ? `import { Store${n >> 1} } from './store${n >> 1}.js';` : ''}

export interface Item${n} {
  readonly id: number;
  name: string;
  tags?: string[];
}

export class Store${n} {
  static #made = 0;
  readonly #items = new Map<number, Item${n}>();
  private changes: string[] = [];
  ${n > 0 ? `protected parent?: Store${n >> 1} = Store${n >> 1}.made > 1e6 ? new Store${n >> 1}('parent') : undefined;` : ''}

  constructor(private readonly label: string) {
    Store${n}.#made++;
  }

  static get made(): number {
    return Store${n}.#made;
  }

  get size(): number {
    return this.#items.size;
  }

  add(item: Item${n}): this {
    this.#check(item);
    this.#items.set(item.id, item);
    this.record(\`added \${item.name}\`);
    return this;
  }

  find(tag: string): Item${n}[] {
    return [...this.#items.values()].filter(({ tags = [] }) => tags.includes(tag));
  }

  #check({ id }: Item${n}): void {
    if (this.#items.has(id)) throw new RangeError(\`\${this.label} has \${id} already\`);
  }

  private record(change: string): void {
    this.changes = [...this.changes.slice(-9), change];
  }
}
`;

const spec = (n) => `
import assert from 'node:assert/strict';
import { Store${n}, type Item${n} } from '../src/store${n}.js';

describe('Store${n}', () => {
  const item: Item${n} = { id: 1, name: 'bamboo', tags: ['food'] };

  it('finds by tag', () => {
    assert.deepEqual(new Store${n}('a').add(item).find('food'), [item]);
  });

  it('refuses an id twice', () => {
    assert.throws(() => new Store${n}('a').add(item).add(item), RangeError);
  });
});
`;

function writeProject(dir, type) {
  // ts-node's require hook does not find a source by the name of its output.
  const adapt = (text) => (type === 'module' ? text : text.replaceAll(".js';", "';"));
  const write = (file, text) => fs.writeFileSync(path.join(dir, file), adapt(text));
  for (const folder of ['src', 'test', 'tmp']) fs.mkdirSync(path.join(dir, folder));
  linkPackages(dir, ['mocha', 'tsx', 'ts-node', 'typescript']);
  write('package.json', JSON.stringify({ type }));
  write(
    'tsconfig.json',
    JSON.stringify({ compilerOptions: { target: 'es2022', module: 'nodenext', strict: true, rootDir: '.' } }),
  );
  for (let n = 0; n < PAIRS; n++) {
    write(`src/store${n}.ts`, source(n));
    write(`test/store${n}.spec.ts`, spec(n));
  }
}

function runMocha(dir, preload) {
  const args = [...preload, 'node_modules/mocha/bin/mocha.js', '--reporter=dot', 'test/*.spec.ts'];
  // tsx keeps its cache in the temporary folder, as we and ts-node do the bytecode of the compiler.
  const env = { ...process.env, TMPDIR: path.join(dir, 'tmp') };
  const { ms, stdout, stderr } = timeNode(args, { cwd: dir, env });
  if (!stdout.includes(`${PAIRS * 2} passing`)) throw new Error(stdout + stderr);
  return ms;
}

/** `cold` has no compiled file cached. `none` lacks the compiler's bytecode too, as the first run on a machine does. */
function variant(type, cache, ...preload) {
  return () =>
    inTemporaryFolder((dir) => {
      writeProject(dir, type);
      if (cache !== 'none') runMocha(dir, preload);
      if (cache === 'cold') fs.rmSync(path.join(dir, 'node_modules/.cache'), { recursive: true, force: true });
      return runMocha(dir, preload);
    });
}

const REGISTER = ['--import', 'unprivate/register'];
const TSX = ['--import', 'tsx'];
const TS_NODE = ['--require', 'ts-node/register/transpile-only'];

export default [
  ...['commonjs', 'module'].map((type) => ({
    name: `Mocha on 200 files (${type}), warm cache`,
    target: 0.8,
    runs: 7,
    variants: { unprivate: variant(type, 'warm', ...REGISTER), tsx: variant(type, 'warm', ...TSX) },
  })),
  {
    name: 'Mocha on 200 files (commonjs), cold cache',
    target: 1,
    variants: {
      unprivate: variant('commonjs', 'cold', ...REGISTER),
      'ts-node': variant('commonjs', 'cold', ...TS_NODE),
      'unprivate, first run': variant('commonjs', 'none', ...REGISTER),
      'ts-node, first run': variant('commonjs', 'none', ...TS_NODE),
    },
  },
];
