import fc from 'fast-check';

const NAMES = ['one', 'two', 'three', 'four', 'five'];

/** Ways to use a member on a receiver. `t(label, value)` logs and returns, so the order of evaluation shows. */
const USES = [
  (member) => `this.${member}`,
  (member) => `this.${member}(t('argument', 1))`,
  (member) => `other.${member}(2, ...[3])`,
  (member) => `t('receiver', other).${member}(4)`,
  (member) => `(this.${member})(5)`,
  (member) => `this.${member}?.(6)`,
  (member) => `this.${member}\`tag\``,
  (member) => `(this.${member} = t('assigned', 7))`,
  (member) => `other.${member}++`,
  (member) => `(this.${member} ??= 8)`,
  (member) => `[this.${member}.name, this.${member}.length, this.${member} === other.${member}]`,
  (member) => `${member.startsWith('#') ? member : `'${member}'`} in other`,
  (member) => `new (class { inner(self) { return self.${member}(9); } })().inner(this)`,
];

const INITIALIZERS = [
  '',
  ' = 1',
  ' = []',
  " = t('initializer', 2)",
  " = t('keys', Object.keys(this).join())",
  ' = () => this',
  ' = function () {}',
  ' = class {}',
  ' = class { #inner = 1; }',
];

const KINDS = {
  field: (name, initializer) => [`${name}${initializer};`],
  auto: (name, initializer) => [`accessor ${name}${initializer};`],
  method: (name) => [`${name}(x, y = t('default', 1)) { return t('${name}', [x, y, typeof this]); }`],
  async: (name) => [`async ${name}(x) { return t('${name}', x); }`],
  generator: (name) => [`*${name}(x) { yield t('${name}', x); }`],
  getter: (name) => [`get ${name}() { return t('get ${name}', 3); }`],
  pair: (name) => [`get ${name}() { return t('get ${name}', () => 4); }`, `set ${name}(v) { t('set ${name}', v); }`],
};

const member = fc.record({
  name: fc.constantFrom(...NAMES),
  visibility: fc.constantFrom('#', '#', '#', 'private ', 'protected ', ''),
  static: fc.constantFrom('', '', 'static '),
  decorator: fc.constantFrom('', '', '', '', '', '@decorateMember '),
  kind: fc.constantFrom(...Object.keys(KINDS)),
  initializer: fc.constantFrom(...INITIALIZERS),
  uses: fc.array(fc.constantFrom(...USES), { minLength: 1, maxLength: 3 }),
});

const body = fc.record({
  members: fc.uniqueArray(member, { selector: ({ name }) => name, maxLength: 5 }),
  parameters: fc.constantFrom(
    undefined,
    '',
    "p, q = t('parameter', 1)",
    "private p, readonly q = t('parameter', () => 1)",
    "{ [t('key', 'k')]: p = t('pattern', 2) }, ...q",
  ),
  early: fc.constantFrom(
    '',
    "t('early', 0);",
    "const { length = 1 } = t('early', []), f = () => 1; t('name', f.name);",
  ),
  end: fc.constantFrom(
    '',
    "t('body', new.target.name);",
    'Object.freeze(this);',
    "return t('returned', { other: 1 });",
  ),
});

/** Ways to declare a class and bind it to `name`. */
const FORMS = [
  (name, rest) => `class ${name} ${rest}`,
  (name, rest) => `export abstract class ${name} ${rest}`,
  (name, rest) => `const ${name} = class ${rest};`,
  (name, rest) => `const ${name} = class Inner ${rest};`,
  (name, rest) => `const ${name} = [class ${rest}][0];`,
  (name, rest) => `const ${name} = { key: (class ${rest}) as any }.key;`,
  (name, rest) => `namespace N${name} { export class ${name} ${rest} } const ${name} = N${name}.${name};`,
  (name, rest) => `const make${name} = () => class ${rest}; make${name}(); const ${name} = make${name}();`,
  (name, rest) =>
    `const all${name} = []; for (let i = 0; i < 2; i++) all${name}.push(class ${rest}); const [${name}] = all${name};`,
  (name, rest) => `export const ${name} = class ${rest};`,
  (name, rest) => `namespace N${name} { export const C = class ${rest}; } const ${name} = N${name}.C;`,
  (name, rest) => `@decorate class ${name} ${rest}`,
];

function printBody({ members, parameters, early, end }, parent) {
  const lines = members.flatMap(({ name, visibility, kind, initializer, uses, ...member }, index) => {
    const key = visibility === '#' ? `#${name}` : name;
    const modifiers = `${visibility === '#' ? '' : visibility}${member.static}`;
    return [
      ...KINDS[kind](key, initializer).map((text, n) => (n === 0 ? member.decorator : '') + modifiers + text),
      ...uses.map((use, n) => `${member.static}use${parent}${index}${n}(other) { return ${use(key)}; }`),
    ];
  });
  const start = parent ? `${early} super(t('super', {}), ...[]);` : '';
  if (parameters !== undefined) lines.push(`constructor(${parameters}) { ${start} ${end} }`);
  return `${parent && `extends ${parent} `}{\n  ${lines.join('\n  ')}\n}`;
}

/** The source of a module whose `classes` are a parent and its child, and whose `log` lists what their code did. */
export const arbitraryModule = fc.tuple(fc.constantFrom(...FORMS), body, fc.constantFrom(...FORMS), body).map(
  ([parentForm, parent, childForm, child]) => `
export const log = [];
function t(label, value) { log.push(label); return value; }
function decorateMember(_target, about) { t('decorated ' + (about.name ?? about), 0); }
function decorate(type) { t('decorated ' + type.name, 0); }
${parentForm('Parent', printBody(parent, ''))}
${childForm('Child', printBody(child, 'Parent'))}
export const classes = [Parent, Child];
`,
);
