import fc from 'fast-check';

const NAMES = ['a', 'b', 'v', 'value'];

/** Ways to declare a top-level name. `t(label, value)` logs and returns, so the order of evaluation shows. */
const DECLARATIONS = [
  (name) => `const ${name} = t('${name}', 1);`,
  (name) => `const ${name} = () => 1, ${name}2 = 2;`,
  (name) => `const { key: [${name} = t('default', 2)] } = { key: [] };`,
  (name) => `let ${name}: unknown = function () {};`,
  (name) => `var ${name} = t('${name}', 3);`,
  (name) => `function ${name}(x = 1) { return x; }`,
  (name) => `async function* ${name}() {}`,
  (name) => `class ${name} { static own = ${name}; }`,
];

const EXPORTS = [
  (declaration) => declaration,
  (declaration) => `export ${declaration}`,
  (declaration, name) => `${declaration} export { ${name} as ${name}Renamed, ${name} };`,
];

/** Uses of a name. Some assign to it, and some to another variable of that name. */
const USES = [
  (name) => `return ${name};`,
  (name) => `return typeof ${name};`,
  (name) => `return ${name} = 5;`,
  (name) => `return ${name}++;`,
  (name) => `return (${name} as any) ||= 5;`,
  (name) => `[{ ${name} = 1 }] = [{}];`,
  (name) => `[...${name}] = [];`,
  (name) => `for (${name} of [1]);`,
  (name) => `{ let ${name}; } ${name} = 6;`,
  (name) => `${name} = 7; if (t) { var ${name}; }`,
  (name) => `try { throw 0; } catch (${name}) { ${name} = 8; }`,
  (name) => `((x = ${name} = 9) => { var ${name}; })();`,
  (name) => `return eval('${name} = 10');`,
];

const DEFAULTS = [
  '',
  'export default a;',
  "export default t('expression', { key: 1 })",
  'export default (x) => x;',
  'export default async function (x) { return x; }',
  'export default function named() {}',
  'export default class { static #x = 1; }',
  'export default class extends Object { static own = this.name; }',
  'export default (class {});',
];

const binding = fc.record({
  declaration: fc.constantFrom(...DECLARATIONS),
  exported: fc.constantFrom(...EXPORTS),
  use: fc.constantFrom(...USES),
});

/**
 * The files of a project. `main.js` uses each of its names before and after the declaration, may be in a cycle with a
 * module that reads its exports early, and lists in `log` what happened.
 */
export const arbitraryProject = fc
  .tuple(fc.tuple(...NAMES.map(() => binding)), fc.constantFrom(...DEFAULTS), fc.boolean())
  .map(([bindings, defaultExport, isCycle]) => {
    const uses = bindings.map(({ use }, index) => `attempt(() => { ${use(NAMES[index])} });`).join('\n');
    const declarations = bindings.map(({ declaration, exported }, index) =>
      exported(declaration(NAMES[index]), NAMES[index]),
    );
    const attempt = 'function attempt(use) { try { log.push(typeof use()); } catch (error) { log.push(error.name); } }';
    return {
      'main.ts': `${isCycle ? "import { log as early } from './cycle.js';" : 'const early = [];'}
export const log = [...early];
function t(label, value) { log.push(label); return value; }
${attempt}
${uses}
${declarations.join('\n')}
${defaultExport}
${uses}`,
      'cycle.ts': `import * as main from './main.js';
export const log = [];
${attempt}
for (const name of ${JSON.stringify([...NAMES, 'default'])}) attempt(() => main[name]);`,
    };
  });
