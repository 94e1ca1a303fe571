import fs from 'node:fs';
import path from 'node:path';
import { inTemporaryFolder, root, timeNode } from './support/project.mjs';

const printFile = (n) => `${n % 50 > 0 ? `import { Service${n - 1} } from './file${n - 1}.js';` : ''}
export interface Item${n} { id: number; label: string; tags: string[] }

export class Service${n} {
  static readonly limit = ${n};
  #items = new Map<number, Item${n}>();
  #count = 0;
  protected label = 'service ${n}';

  constructor(private readonly prefix: string${n % 50 > 0 ? `, private readonly next?: Service${n - 1}` : ''}) {
    this.#count = prefix.length;
  }

  get size(): number {
    return this.#items.size;
  }

  add(label: string, tags: string[] = []): Item${n} {
    const item = { id: this.#nextId(), label: this.format(label), tags: tags.filter((tag) => tag !== '') };
    this.#items.set(item.id, item);
    return item;
  }

  async find(tag: string): Promise<Item${n}[]> {
    return [...this.#items.values()].filter((item) => item.tags.includes(tag)).sort((a, b) => a.id - b.id);
  }

  private format(label: string): string {
    return \`\${this.prefix}: \${label.trim()}\`;
  }

  #nextId(): number {
    if (this.#count >= Service${n}.limit) throw new RangeError(\`\${this.label} is full\`);
    return ++this.#count;
  }
}
`;

const manyFiles = (count) => () => Array.from({ length: count }, (_, n) => printFile(n));

const oneClass = (members) => () => {
  const pair = (_, n) =>
    `  #field${n} = Math.abs(${n});\n  #method${n}(): number { return this.#field${n} + this.#method0(); }`;
  return [`export class Large {\n${Array.from({ length: members / 2 }, pair).join('\n')}\n}`];
};

/** Runs tspc on a generated project, and returns its wall time or its peak memory. */
function runTspc(generate, { plugin = true, figure = 'ms' } = {}) {
  return inTemporaryFolder((folder) => {
    const write = (name, text) => fs.writeFileSync(path.join(folder, name), text);
    for (const [n, text] of generate().entries()) write(`file${n}.ts`, text);
    const plugins = plugin ? [{ transform: path.join(root, 'dist/transformer/index.js') }] : [];
    const compilerOptions = {
      strict: true,
      skipLibCheck: true,
      target: 'es2022',
      module: 'node16',
      sourceMap: true,
      outDir: 'out',
      plugins,
    };
    write('tsconfig.json', JSON.stringify({ compilerOptions }));
    write('peak.cjs', "process.on('exit', () => console.log(process.resourceUsage().maxRSS / 1024));");
    const args = [
      '--require',
      path.join(folder, 'peak.cjs'),
      path.join(root, 'node_modules/ts-patch/bin/tspc.js'),
      '-p',
      folder,
    ];
    const { ms, stdout } = timeNode(args, { cwd: root });
    if (fs.readFileSync(path.join(folder, 'out/file0.js'), 'utf8').includes('unprivate') !== plugin) {
      throw new Error('The plugin setting had no effect.');
    }
    return figure === 'ms' ? ms : Number(stdout);
  });
}

/** Ten times the input may cost ten times as much. */
const growth = (name, generate, size, noun) =>
  Object.entries({ ms: 'time', MB: 'peak memory' }).map(([figure, what]) => ({
    name: `\`tspc\` ${what}, ${name}`,
    target: 10,
    unit: figure,
    runs: 3,
    variants: Object.fromEntries(
      [size, size / 10].map((count) => [
        `${count.toLocaleString('en')} ${noun}`,
        () => runTspc(generate(count), { figure }),
      ]),
    ),
  }));

export default [
  {
    name: '`tspc` on 1,000 files',
    target: 1.05,
    runs: 21,
    variants: {
      'with the plugin': () => runTspc(manyFiles(1000)),
      without: () => runTspc(manyFiles(1000), { plugin: false }),
    },
  },
  ...growth('ten times the files', manyFiles, 10_000, 'files'),
  ...growth('ten times the members of one class', oneClass, 5000, 'members'),
];
