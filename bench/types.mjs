// What the types of that() cost the type checker, beside assertions that carry next to no types.
import fs from 'node:fs';
import path from 'node:path';
import { inTemporaryFolder, linkPackages, root, timeNode } from './support/project.mjs';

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

const typeCheck = (header, printAssertions) => () =>
  inTemporaryFolder((dir) => {
    const body = Array.from({ length: 100 }, (_, n) => printClass(n) + printAssertions(n));
    const compilerOptions = { strict: true, skipLibCheck: true, noEmit: true, module: 'nodenext', types: ['node'] };
    fs.writeFileSync(path.join(dir, 'cart.spec.ts'), [header, ...body].join('\n'));
    fs.writeFileSync(path.join(dir, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
    linkPackages(dir, ['@types']);
    return timeNode([path.join(root, 'node_modules/typescript/lib/tsc.js'), '-p', dir]).ms;
  });

export default [
  {
    name: 'type-check 500 assertions on 100 classes',
    variants: {
      '`that()`': typeCheck("import { that } from 'unprivate';", withThat),
      '`node:assert`': typeCheck("import assert from 'node:assert';", withAssert),
    },
  },
];
