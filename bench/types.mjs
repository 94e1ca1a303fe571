// What our types cost the type checker: those of that(), and those that "unprivate types" writes.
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

const tsc = path.join(root, 'node_modules/typescript/lib/tsc.js');

const typeCheck = (header, printAssertions) => () =>
  inTemporaryFolder((dir) => {
    const body = Array.from({ length: 100 }, (_, n) => printClass(n) + printAssertions(n));
    const compilerOptions = { strict: true, skipLibCheck: true, noEmit: true, module: 'nodenext', types: ['node'] };
    fs.writeFileSync(path.join(dir, 'cart.spec.ts'), [header, ...body].join('\n'));
    fs.writeFileSync(path.join(dir, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
    linkPackages(dir, ['@types']);
    return timeNode([tsc, '-p', dir]).ms;
  });

/** Half have `#members` and half `private` ones. All have the same one public name, as command handlers do. */
const printHandler = (n, hash = n % 20 < 10 ? '#' : '', modifier = hash || 'private ') => `export class Job${n} {
  ${modifier}count = 0;
  ${modifier}name = '';
  ${modifier}step(by: number): number { return (this.${hash}count += by); }
  run(): string { return this.${hash}name + this.${hash}step(1); }
}`;

const printSpec = (n) => `import { reflect } from 'unprivate';
import { Job${n} } from './src/job${n}.js';
reflect.on(Job${n}).setProperty('count', 1).invoke('step', 2);
reflect.on(new Job${n}()).stub('step', () => 1);`;

/** @param figure - A line of `tsc --extendedDiagnostics`. */
const checkHandlers = (figure, withTypes) => () =>
  inTemporaryFolder((dir) => {
    fs.mkdirSync(path.join(dir, 'src'));
    for (let n = 0; n < 2000; n++) {
      fs.writeFileSync(path.join(dir, `src/job${n}.ts`), printHandler(n));
      if (n % 10 === 0) fs.writeFileSync(path.join(dir, `job${n}.spec.ts`), printSpec(n));
    }
    const compilerOptions = { strict: true, skipLibCheck: true, noEmit: true, module: 'nodenext', types: [] };
    fs.writeFileSync(path.join(dir, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
    linkPackages(dir, ['typescript']);
    if (withTypes) timeNode([path.join(root, 'dist/transformer/cli/main.js'), 'types'], { cwd: dir });
    const { stdout } = timeNode([tsc, '-p', dir, '--extendedDiagnostics']);
    const line = stdout.split('\n').find((text) => text.startsWith(figure));
    const value = parseFloat(line.slice(figure.length + 1));
    return line.trim().endsWith('K') ? value / 1024 : value;
  });

const scaling = (what, figure, unit) => ({
  name: `type-check 2,000 classes of one shape and 200 specs: ${what}`,
  target: 1.5,
  runs: 3,
  unit,
  variants: { 'after `types`': checkHandlers(figure, true), before: checkHandlers(figure, false) },
});

export default [
  {
    name: 'type-check 500 assertions on 100 classes',
    variants: {
      '`that()`': typeCheck("import { that } from 'unprivate';", withThat),
      '`node:assert`': typeCheck("import assert from 'node:assert';", withAssert),
    },
  },
  scaling('time', 'Total time', 's'),
  scaling('memory', 'Memory used', 'MB'),
];
