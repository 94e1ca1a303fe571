// The files of the measured project. One module in five has a class, and a test file covers ten modules.
const MODULES_PER_TEST = 10;

/** The modules that tests name in `Reflect.onModule`. */
const NAMED = [1, 11];

const hasClass = (n) => n % 5 === 0;

const printFunctions = (n) => `export interface Item${n} { readonly id: number; name: string; tags?: string[] }

const LIMIT = ${n + 10};

function normalize(name: string): string {
  return name.trim().toLowerCase().slice(0, LIMIT);
}

export function findByTag(items: Item${n}[], tag: string): Item${n}[] {
  return items.filter(({ tags = [] }) => tags.map(normalize).includes(normalize(tag)));
}

export const run = (id: number): number => findByTag([{ id, name: 'bamboo', tags: ['Food'] }], 'food').length;
`;

const printClass = (n) => `export interface Item${n} { readonly id: number; name: string; tags?: string[] }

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

/** The value that the test of a module expects to be 1. */
function printSubject(n, reachesIn) {
  if (hasClass(n)) {
    const store = `new module${n}.Store${n}('a').add({ id: 1, name: 'bamboo', tags: ['food'] })`;
    return reachesIn
      ? `(Reflect.on(${store}).getProperty('#items') as Map<number, unknown>).size`
      : `${store}.find('food').length`;
  }
  const isNamed = reachesIn && NAMED.includes(n);
  return isNamed ? `(Reflect.onModule(module${n}).invoke('normalize', ' A ') as string).length` : `module${n}.run(1)`;
}

function printTest(numbers, reachesIn) {
  return [
    "import assert from 'node:assert/strict';",
    ...(reachesIn ? ["import { Reflect } from 'unprivate';"] : []),
    ...numbers.map((n) => `import * as module${n} from '../src/module${n}';`),
    ...numbers.map((n) => `it('runs ${n}', () => assert.equal(${printSubject(n, reachesIn)}, 1));`),
    '',
  ].join('\n');
}

export function generateSources(modules) {
  const print = (n) => (hasClass(n) ? printClass(n) : printFunctions(n));
  return Object.fromEntries(Array.from({ length: modules }, (_, n) => [`src/module${n}.ts`, print(n)]));
}

/** One test for each module. With `reachesIn` they use unprivate, and else the modules' public API. */
export function generateTests(modules, reachesIn) {
  const files = {};
  for (let first = 0; first < modules; first += MODULES_PER_TEST) {
    const numbers = Array.from({ length: MODULES_PER_TEST }, (_, index) => first + index);
    files[`test/group${first / MODULES_PER_TEST}.test.ts`] = printTest(numbers, reachesIn);
  }
  return files;
}
