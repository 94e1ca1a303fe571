import assert from 'node:assert/strict';
import path from 'node:path';
import fc from 'fast-check';
import ts from 'typescript';
import { createTransformer } from 'unprivate/transformer';
import { root } from '../support/project.js';
import { evaluate } from '../support/transpile.js';
import { arbitraryModule } from './arbitrary-class.js';
import { arbitraryOptions, chooseRuns } from './class-properties.js';

const askChecker = require(path.join(root, 'test/transformer/fixtures/ask-checker.cjs'));
const ours = (modules = true) => createTransformer({ typescript: ts, modules });

/** Emits one file. `listTransformers` gets the program. */
function emit(source, options, listTransformers) {
  const written = { target: 'es2022', module: 'commonjs', noLib: true, types: [], ...options };
  const converted = ts.convertCompilerOptionsFromJson(written, '.').options;
  let output;
  const host = {
    ...ts.createCompilerHost(converted),
    getSourceFile: (name, version) => (name === 'module.ts' ? ts.createSourceFile(name, source, version) : undefined),
    writeFile: (_name, text) => (output = text),
  };
  const program = ts.createProgram(['module.ts'], converted, host);
  program.emit(undefined, undefined, undefined, false, { before: listTransformers(program) });
  return output;
}

function learn(source, options, earlier) {
  let facts;
  const readFacts = () => (file) => {
    facts = file.statements.at(-1).declarationList.declarations[0].initializer.elements.map(({ text }) => text);
    return file;
  };
  emit(source, options, (program) => [...earlier, askChecker(program, {}, { ts }), readFacts]);
  return facts;
}

function assertSameFacts(source, options = {}) {
  assert.deepEqual(learn(source, options, [ours()]), learn(source, options, []));
}

describe('a transformer that runs after ours', () => {
  it('learns of each node of generated classes what it learns alone', () => {
    // The checker throws on a legacy decorator of a #member, which is an error in the source.
    const options = arbitraryOptions.map((given) => ({ ...given, experimentalDecorators: false }));
    fc.assert(fc.property(arbitraryModule, options, assertSameFacts), chooseRuns(15));
  });

  it('finds JSDoc and types on what we rebuild', () => {
    assertSameFacts(`
      /** @limit 3 */ export const make = <T>(value: T) => ({ value });
      /** @pure */ export function twice(n: number) { return n * 2; }
      export default (n: number) => twice(n);
      /** @table carts */
      export class Cart {
        /** @column */ items = make(1);
        /** @route */ add = (count: number) => this.#check<number>(count);
        /** @param size - How many. */ constructor(/** @inject */ private size = make('s')) { make(size); }
        /** @internal */ #check<T>(value: T) { return make(value); }
        /** @cached */ get #total() { return [this.#check].length; }
      }`);
  });
});

describe('a transformer that runs before ours', () => {
  it('may put one node in two places', () => {
    const source = 'export class Cart { #one() { return 1; } first = this.#one(); second = 0; }';
    const copyInitializer = (context) => (file) => {
      const { initializer } = file.statements[0].members[1];
      const visit = (node) =>
        ts.isNumericLiteral(node) && node.text === '0' ? initializer : ts.visitEachChild(node, visit, context);
      return visit(file);
    };
    const { Cart } = evaluate(emit(source, {}, () => [copyInitializer, ours()]));
    assert.deepEqual({ ...new Cart() }, { first: 1, second: 1 });
  });
});

describe('our transformer, given twice,', () => {
  const source = 'const SIZE = 1; export class Cart { #count = SIZE; #add() {} run() { this.#add(); } }';

  it('rewrites a file once', () => {
    assert.equal(
      emit(source, {}, () => [ours(), ours()]),
      emit(source, {}, () => [ours()]),
    );
  });

  it('covers a module that either of them covers', () => {
    assert.equal(
      emit(source, {}, () => [ours([]), ours()]),
      emit(source, {}, () => [ours()]),
    );
  });
});

describe('an expression of 10,000 operands', () => {
  it('is rewritten down to the first', () => {
    const source = `export class Sum { #one() { return 1; } run() { return this.#one()${' + 1'.repeat(9999)}; } }`;
    // Without tsc's own transformers, which overflow the stack on a #member this deep.
    const { transformed } = ts.transform(ts.createSourceFile('sum.ts', source, 99, true), [ours(false)], {
      target: 99,
    });
    let first = transformed[0].statements[0].members[1].body.statements[0].expression;
    while (ts.isBinaryExpression(first)) first = first.left;
    assert.equal(first.expression.name.text, 'call');
  });
});
