import fc from 'fast-check';

const NAMES = ['f', 'g', 'h'];

/** Ways to declare something that counts its own calls, each with the way to call a value that holds it. */
const FORMS = [
  { declare: (name, count) => `function ${name}(a) { ${count}; return a; }`, isHoisted: true },
  { declare: (name, count) => `async function ${name}(a) { ${count}; await 0; return a; }`, isHoisted: true },
  { declare: (name, count) => `function ${name}({ length } = t('default'), ...rest) { ${count}; return length; }` },
  {
    declare: (name, count) =>
      `function ${name}(a) { 'use strict'; ${count}; return a.length > 1 ? ${name}(a.slice(1)) : a; }`,
  },
  { declare: (name, count) => `function* ${name}(a) { ${count}; yield a; }`, call: (value) => `[...${value}('ab')]` },
  { declare: (name, count) => `const ${name} = (a) => (${count}, a);` },
  { declare: (name, count) => `const ${name} = async (a = t('default')) => { ${count}; return a; };` },
  { declare: (name, count) => `const ${name} = (([first]) => (${count}, first)) as any;` },
  { declare: (name, count) => `var ${name} = function own(a) { ${count}; if (a.length > 1) own('a'); throw a; };` },
  { declare: (name, count) => `class ${name} { #a = t('field'); constructor(a) { ${count}; } }`, isClass: true },
  { declare: (name, count) => `class ${name} extends Set { constructor(a) { super(a); ${count}; } }`, isClass: true },
];

/** Ways in which a value gets to its caller: what the module adds, and the expression that `main` then uses. */
const ROUTES = [
  (name) => ['', `lib.${name}`],
  (name) => ['', `index.${name}`],
  (name) => ['', `index.renamed_${name}`],
  (name) => ['', `index.table.${name}`],
  (name) => ['', `copies.${name}`],
  (name) => [`export const alias_${name} = ${name};`, `lib.alias_${name}`],
  (name) => [`export const list_${name} = new Map([[0, ${name}]]);`, `lib.list_${name}.get(0)`],
  (name) => [`export const bound_${name} = ${name}.bind(null);`, `lib.bound_${name}`],
  (name) => [`export const get_${name} = () => ${name};`, `lib.get_${name}()`],
  (name) => ['', `(cycle.early.${name} ?? lib.${name})`],
];

const member = fc.record({
  form: fc.constantFrom(...FORMS),
  routes: fc.uniqueArray(fc.constantFrom(...ROUTES), { minLength: 1, maxLength: 5 }),
});

/**
 * The files of a project in which only `lib.ts` is covered. `run()` of `uncovered-main.ts` calls each function of it
 * through copies, re-exports and a cycle. `counts` holds what the bodies have counted, and `log` all that happened.
 */
export const arbitraryCalls = fc.tuple(...NAMES.map(() => member)).map((members) => {
  const all = members.map(({ form, routes }, index) => ({
    ...form,
    name: NAMES[index],
    routes: routes.map((route) => route(NAMES[index])),
  }));
  const calls = all.flatMap(
    ({ routes, isClass, call = (value) => (isClass ? `new (${value})('ab') && 1` : `${value}('ab')`) }) =>
      routes.map(([, value]) => `await attempt(() => ${call(value)});`),
  );
  const hoisted = all.filter(({ isHoisted }) => isHoisted).map(({ name }) => `${name}: lib.${name}`);
  const files = {
    'lib.ts': `import './uncovered-cycle.js';
export const counts = { ${NAMES.map((name) => `${name}: 0`)} }, log = [];
function t(label) { log.push(label); return label; }
${all.map(({ name, declare }) => `export ${declare(name, `counts.${name}++`)}`).join('\n')}
${all.flatMap(({ routes }) => routes.map(([added]) => added)).join('\n')}`,
    'uncovered-cycle.ts': `import * as lib from './lib.js';\nexport const early = { ${hoisted} };`,
    'uncovered-index.ts': `import { ${NAMES} } from './lib.js';
export * from './lib.js';
export { ${NAMES.map((name) => `${name} as renamed_${name}`)} } from './lib.js';
export const table = { ${NAMES} };`,
    'uncovered-main.ts': `import * as lib from './lib.js';
import * as index from './uncovered-index.js';
import * as cycle from './uncovered-cycle.js';
const copies = { ...lib };
async function attempt(call) { try { lib.log.push(await call()); } catch (error) { lib.log.push(['threw', String(error)]); } }
export async function run() {\n${calls.join('\n')}\n}`,
  };
  return { files, names: NAMES };
});
