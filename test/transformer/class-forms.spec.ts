import assert from 'node:assert/strict';
import ts from 'typescript';
import { Reflect } from 'unprivate';
import { createTransformer } from 'unprivate/transformer';
import { evaluate, load, transpile } from '../support/transpile.js';

const CONFIGURATIONS = [
  { target: 'es2015' },
  { target: 'es2017', importHelpers: true },
  { target: 'es2021', useDefineForClassFields: true },
  { target: 'es2022', useDefineForClassFields: false },
  { target: 'es2022', noEmitHelpers: true, removeComments: true },
];

const BODY = `{
  #secret = String(1);
  constructor(private given: number = fail()) { fail(); }
  #twice() { return this.#secret + this.#secret; }
  tell() { return this.#twice(); }
}`;

const FORMS = {
  'a declaration': `export class Subject ${BODY}`,
  'an expression': `export const Subject = class ${BODY}`,
  'an anonymous default export': `export default class ${BODY}`,
  'a default export expression': `export default (class ${BODY});`,
  'a nested class': `class Outer { #secret = 0; static Inner = class ${BODY} } export const Subject = Outer.Inner;`,
  'a class in a namespace': `namespace N.M { export class S ${BODY} } export const Subject = N.M.S;`,
  'a class under a computed key': `const key = 'k'; export const Subject = { [key]: class ${BODY} }.k;`,
  'a class in a loop': `const all = []; for (const _ of [1, 2]) all.push(class ${BODY}); export const [Subject] = all;`,
  'a class in a parameter default': `export const Subject = ((type = class ${BODY}) => type)();`,
  'a class made before its file has started': `export const Subject = make(); function make() { return class ${BODY} }`,
  'a class among shadowed globals': `const Reflect = 0, Symbol = 0, WeakRef = 0, Map = 0, globalThis = 0;
    export const Subject = ((undefined) => class ${BODY})(1);`,
};

function assertReachable(type) {
  const reflector = Reflect.on(type);
  assert.equal(reflector.getInstance().tell(), '11');
  assert.equal(reflector.setProperty('#secret', 'a').invoke('#twice'), 'aa');
  using _stub = reflector.stub('#twice', () => 'stubbed');
  assert.equal(reflector.getInstance().tell(), 'stubbed');
}

describe('the transformer', () => {
  for (const [form, source] of Object.entries(FORMS)) {
    it(`opens ${form}`, () => {
      for (const options of CONFIGURATIONS) {
        const exports = load(source, options);
        assertReachable(exports.Subject ?? exports.default);
      }
    });
  }

  it('does not depend on `Object` either', () => {
    assertReachable(load(`export function make(Object) { return class ${BODY} }`).make(0));
  });

  it('opens .tsx and .js files, and knows the fields that JavaScript assigns', () => {
    assertReachable(load(`const view = () => <p/>; export class S ${BODY}`, { fileName: 'a.tsx', jsx: 'react' }).S);
    const source = 'export class S { #a = 1; constructor(b) { this.b = b; } sum() { return this.#a + this.b; } }';
    const { S } = load(source, { fileName: 'a.js', allowJs: true });
    assert.equal(Reflect.on(S).setProperty('b', 2).invoke('sum'), 3);
  });

  it('describes `declare` fields and overloads once', () => {
    const { S } = load(`export class S {
      declare private late: number;
      constructor(a: string); constructor(a: number); constructor(a: unknown) {}
      protected m(): void; protected m(a?: 1) {}
      [key: string]: unknown;
    }`);
    const members = Reflect.on(S).members();
    assert.deepEqual(
      members.map(({ name, visibility }) => `${visibility} ${name}`),
      ['private late', 'protected m'],
    );
    assert.deepEqual(Object.keys(Reflect.on(S).getInstance()), []);
  });

  it('keeps the name of an anonymous default export', async () => {
    for (const body of ['private x = 1', 'static y = 1', 'static #z = 1']) {
      for (const target of ['es2020', 'es2022']) {
        const source = `export default class { ${body} }`;
        const read = async (plain) => {
          const code = transpile(source, { target, plain, module: 'esnext' });
          const imported = await import(`data:text/javascript,${encodeURIComponent(code)}`);
          return [imported.default.name, load(source, { target, plain }).default.name];
        };
        assert.deepEqual(await read(false), await read(true));
      }
    }
  });

  it('keeps two members apart that parent and child declare in separate files', () => {
    const { Parent } = load('export class Parent { #hidden = 1 }', { fileName: 'parent.ts' });
    const { extend } = load('export const extend = (P) => class extends P { #hidden = 2 }', { fileName: 'child.ts' });
    assert.deepEqual(Reflect.on(extend(Parent)).snapshot(), { '#hidden': 2, 'Parent.#hidden': 1 });
  });

  it('finds a class by name, lists the files of two, and forgets a file that is loaded again', () => {
    load('class Namesake { #from = 1 }', { fileName: 'first.ts' });
    load('class Namesake { #from = 2 }', { fileName: 'first.ts' });
    assert.equal(Reflect.on('Namesake').getProperty('#from'), 2);
    load('class Namesake {}', { fileName: 'second.ts' });
    assert.throws(() => Reflect.on('Namesake'), /first\.ts\n.*second\.ts/);
  });

  it('names a build made by another version', () => {
    const code = transpile('export class Old {}', { fileName: 'old.ts' }).replace(/format: \d+/, 'format: 0');
    const { Old } = evaluate(code);
    assert.throws(() => Reflect.on(Old), /old\.ts was built by another version of unprivate/);
    load('export class Old {}', { fileName: 'old.ts' });
  });

  it('leaves a file without a class as it is', () => {
    const source = '// class\ndeclare class Ambient {}\nexport const a = { class: "class A {}" };';
    assert.equal(transpile(source), transpile(source, { plain: true }));
  });

  it('keeps odd names and paths as text', () => {
    const name = 'a\'b"c\\d`${e}\u2028*/</script>';
    const { S } = load(`export class S { private ${JSON.stringify(name)} = 1; #größe = 2 }`, {
      fileName: "it's `$&`.ts",
    });
    assert.deepEqual(Reflect.on(S).snapshot(), { [name]: 1, '#größe': 2 });
  });

  it('keeps directives and a shebang first', () => {
    const code = transpile("#!/usr/bin/env node\n'use client';\nexport class A {}", { module: 'esnext' });
    assert.match(code, /^#!\/usr\/bin\/env node\n'use client';\n/);
  });

  it('runs through ts.transform, on a tree without parents', () => {
    const file = ts.createSourceFile('a.ts', `export class S ${BODY}`, ts.ScriptTarget.Latest);
    const [result] = ts.transform(file, [createTransformer()], { target: ts.ScriptTarget.ESNext }).transformed;
    assertReachable(load(ts.createPrinter().printFile(result), { plain: true }).S);
  });

  it('names the way out for a compiler without an API, and for a bad option', () => {
    assert.throws(
      () => createTransformer({ typescript: { version: '7.1.2' } }),
      /TypeScript 7\.1\.2[^]*unprivate build/,
    );
    assert.throws(() => createTransformer({ include: [1] }), /"include" is \[1\][^]*list of globs/);
  });
});
