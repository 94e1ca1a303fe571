import assert from 'node:assert/strict';
import { CompiledProject } from './in-process.js';
import { tsconfig } from './samples.js';

const run = (options, source, { file = 'a.ts', modules } = {}) =>
  new CompiledProject({ 'tsconfig.json': tsconfig(options), [file]: source }).load(file, modules).result;

describe('code that our own compiler emits', () => {
  const FIELDS = 'class A { x?: number }\nexport const result = Object.keys(new A());';

  for (const [options, keys] of [
    [{ target: 'es2021' }, []],
    [{ target: 'es2022' }, ['x']],
    [{ target: 'esnext' }, ['x']],
    [{ target: 'es2022', useDefineForClassFields: false }, []],
    [{ target: 'es2017', useDefineForClassFields: true }, ['x']],
  ]) {
    it(`defines fields as tsc does with ${JSON.stringify(options)}`, () =>
      assert.deepEqual(run(options, FIELDS), keys));
  }

  it('runs standard decorators and `using`, even if the target keeps them', () => {
    const source = `export const result: string[] = [];
      class A { @((_: unknown, { name }: any) => void result.push(name)) #x = 1; }
      { using _ = { [Symbol.dispose]: () => result.push('disposed') }; }`;
    assert.deepEqual(run({ target: 'esnext' }, source), ['#x', 'disposed']);
  });

  it('has the metadata of legacy decorators', () => {
    const source = `import { Engine } from './engine';
      const Reflect = { metadata: (_: string, types: unknown) => (type: any) => void (type.types = types) };
      interface Plan {}
      class Wheel {}
      @((_: unknown) => {}) class Car { constructor(private a: Engine, b: Wheel, c: Plan, d: string) {} }
      export const result = (Car as any).types.map((type: any) => type.name);`;
    const modules = { './engine': { Engine: class Engine {} } };
    const result = run({ experimentalDecorators: true, emitDecoratorMetadata: true }, source, { modules });
    assert.deepEqual(result, ['Engine', 'Wheel', 'Object', 'String']);
  });

  it('keeps const enums for other files, and drops imports of types', () => {
    const source = `import { Shape } from './no-such-file';
      export const enum Size { Small = 1, Large = Small * 2 }
      namespace Box { export const size: Shape = Size.Large; }
      export const result = [Box.size, exports.Size.Large];`;
    assert.deepEqual(run({}, source), [2, 2]);
  });

  it('keeps imports with verbatimModuleSyntax', () => {
    const source = `import { type Shape } from './no-such-file';`;
    assert.throws(() => run({ verbatimModuleSyntax: true }, source), /Cannot find module '.\/no-such-file'/);
  });

  it('is not influenced by the globals of a file compiled before', () => {
    const project = new CompiledProject({
      'a.ts': 'declare global { const enum Level { Top = 1 } }\nexport {};',
      'b.ts': 'enum Level { Top = 2 }',
      'c.ts': 'export enum Other { Top = Level.Top }',
    });
    for (const file of ['a.ts', 'b.ts']) project.compile(file);
    assert.match(project.compile('c.ts'), /= Level\.Top/);
  });

  for (const [options, runtime] of [
    [{ jsx: 'react-jsx' }, 'react/jsx-runtime'],
    [{ jsx: 'preserve' }, 'react/jsx-runtime'],
    [{ jsx: 'react-jsx', jsxImportSource: 'preact' }, 'preact/jsx-runtime'],
  ]) {
    it(`compiles JSX with ${JSON.stringify(options)}`, () => {
      const modules = { [runtime]: { jsx: (tag) => tag } };
      assert.equal(run(options, 'export const result = <b />;', { file: 'a.tsx', modules }), 'b');
    });
  }

  it('takes helpers from tslib with importHelpers', () => {
    const source = 'class A { #x = 4; x = this.#x }\nexport const result = new A().x;';
    const project = new CompiledProject({
      'tsconfig.json': tsconfig({ target: 'es2020', importHelpers: true }),
      'a.ts': source,
    });
    assert.match(project.compile('a.ts'), /require\("tslib"\)/);
    assert.equal(project.load('a.ts').result, 4);
  });

  it('has jest.mock first in each block, after directives', () => {
    const calls = [];
    const jest = { mock: (name) => calls.push(name), doMock: (name) => calls.push(name) };
    const source = `'use strict';
      jest.doMock('3'); jest.mock('1'); jest.mock('2');
      (() => { jest.doMock('5'); jest.mock('4'); })();`;
    run({}, source, { modules: { jest } });
    assert.deepEqual(calls, ['1', '2', '3', '4', '5']);
  });

  it('keeps the comments that coverage tools read', () => {
    const source = `class A extends Object {
      /* c8 ignore next -- a field */
      #x = String(1);
      constructor() {
        /* c8 ignore start -- before super */
        if (Math.PI > 4) throw new Error();
        super();
        /* c8 ignore stop -- after it */
        this.#x += '';
      }
    }`;
    const comments = (text) => text.match(/\/\* c8.*\*\//g);
    const project = new CompiledProject({ 'tsconfig.json': tsconfig({ removeComments: true }), 'a.ts': source });
    assert.deepEqual(comments(project.compile('a.ts')), comments(source));
  });

  it('is empty for a declaration file', () => {
    assert.equal(new CompiledProject({ 'a.d.ts': 'export declare class A {}' }).compile('a.d.ts'), '');
  });

  it('is refused with the place of a syntax error', () => {
    const project = new CompiledProject({ 'a.ts': 'class A {\r\n\t#x = ;\r\n}' });
    const message = `${project.path('a.ts')}:2:7: Expression expected. (TS1109)\n\n  \t#x = ;\n  \t     ^\n`;
    assert.throws(() => project.compile('a.ts'), { name: 'SyntaxError', message });
  });
});
