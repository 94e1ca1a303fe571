// What the types of that() cost the type checker, beside assertions that carry next to no types.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const root = path.join(import.meta.dirname, '..');

/** Each class is a new subject, for which the checker has to work out the chain's type again. */
const printClass = (n) => `
class Cart${n} {
  id${n} = ${n};
  owner = 'panda';
  items: { name: string; price${n}: number }[] = [];
  total(): number { return this.id${n}; }
}
const cart${n} = new Cart${n}();`;

const withThat = (n) => `
that(cart${n}).isInstanceOf(Cart${n});
that(cart${n}).owner.stringStartsWith('p');
that(cart${n}).items.count(0);
that(cart${n}).total().greaterThan(0);
that(cart${n}).id${n}.isEqual(${n});`;

const withAssert = (n) => `
assert.ok(cart${n} instanceof Cart${n});
assert.match(cart${n}.owner, /^p/);
assert.equal(cart${n}.items.length, 0);
assert.ok(cart${n}.total() > 0);
assert.equal(cart${n}.id${n}, ${n});`;

const typeCheck = (header, printAssertions) => () => {
  const dir = fs.mkdtempSync(path.join(os.tmpdir(), 'unprivate-bench-'));
  try {
    const body = Array.from({ length: 100 }, (_, n) => printClass(n) + printAssertions(n));
    const compilerOptions = { strict: true, skipLibCheck: true, noEmit: true, module: 'nodenext', types: ['node'] };
    fs.writeFileSync(path.join(dir, 'cart.spec.ts'), [header, ...body].join('\n'));
    fs.writeFileSync(path.join(dir, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
    fs.mkdirSync(path.join(dir, 'node_modules'));
    fs.symlinkSync(root, path.join(dir, 'node_modules/unprivate'));
    fs.symlinkSync(path.join(root, 'node_modules/@types'), path.join(dir, 'node_modules/@types'));
    const args = [path.join(root, 'node_modules/typescript/lib/tsc.js'), '-p', dir];
    const start = performance.now();
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
    if (status !== 0) throw new Error(stdout + stderr);
    return performance.now() - start;
  } finally {
    fs.rmSync(dir, { recursive: true });
  }
};

export default [
  {
    name: 'type-check 500 assertions on 100 classes',
    variants: {
      '`that()`': typeCheck("import { that } from 'unprivate';", withThat),
      '`node:assert`': typeCheck("import assert from 'node:assert';", withAssert),
    },
  },
];
