import assert from 'node:assert/strict';
import { runInNewContext } from 'node:vm';
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping';
import { Reflect } from 'unprivate';
import { evaluate } from '../support/transpile.js';
import { rewriteSource, text } from './back-ends.js';

const SOURCE = [
  '#!/usr/bin/env node',
  "'use client'",
  "import { type Props, unused } from './props' // a comment",
  'const SIZE: number = 1',
  'export class View<T> extends Base<Props> {',
  '  #items = new Map<string, T>()',
  '  constructor(private readonly name: string) {',
  '    check(name)',
  '    super(name.trim())',
  '    /* istanbul ignore next */',
  '    this.#draw<T>(SIZE)',
  '  }',
  '  #draw<U>(size: number) { return <p title="#draw">class {size}</p> }',
  '}',
  'export default () => SIZE // the last line has no line feed',
];

function locate(lines, word) {
  const line = lines.findIndex((text) => text.includes(word));
  return { line: line + 1, column: lines[line].indexOf(word) };
}

describe('the text back end', () => {
  for (const [name, lineBreak] of Object.entries({ LF: '\n', CRLF: '\r\n' })) {
    it(`leaves types, JSX, comments and imports on their lines, and maps them (${name})`, () => {
      const { code, map } = rewriteSource(`\uFEFF${SOURCE.slice(1).join(lineBreak)}`, '/app/view.tsx', {
        modules: true,
      });
      const [lines, source] = [code.split(/\r?\n/), SOURCE.slice(1)];
      const trace = new TraceMap(map);
      for (const word of [
        "import { type Props, unused } from './props' // a comment",
        'SIZE: number',
        'new Map<string, T>()',
        'name.trim()',
        '/* istanbul',
        '<p title="#draw">class {size}</p>',
        '// the last',
      ]) {
        const { line, column } = originalPositionFor(trace, locate(lines, word));
        assert.deepEqual({ line, column }, locate(source, word), word);
        assert.equal(locate(lines, word).line, line);
      }
      for (const added of ['if (', 'return;', 'o => o.#items', 'function mock']) {
        assert.equal(originalPositionFor(trace, locate(lines, added)).source, null, added);
      }
    });
  }

  it('maps every stack frame to the same line and column', () => {
    const source = `const frames = [], here = () => frames.push(new Error().stack);
      class Base {}
      class A extends Base {
        #field = here();
        constructor(given = here()) { const early = here(); here(); super(early + given + here()); this.#first(); }
        #first() { return 1 +   [this][0].#second(); }
        #second() { return this.#value; }
        get #value() { return here(); }
      }
      new A();
      frames.join('\\n');`;
    const trace = (code) =>
      Array.from(runInNewContext(code, {}, 'frames.js').matchAll(/frames\.js:(\d+):(\d+)/g), ([, line, column]) => ({
        line: Number(line),
        column: column - 1,
      }));
    const { code, map } = rewriteSource(source, '/frames.js');
    const mapped = trace(code).map((position) => originalPositionFor(new TraceMap(map), position));
    // The engine puts the call of a #method at its parenthesis. A source map may put it at the name.
    const atName = ({ line, column }) => ({
      line,
      column: source.split('\n')[line - 1].slice(0, column).replace(/#\w+$/, '').length,
    });
    assert.ok(mapped.length > 20);
    assert.deepEqual(mapped.map(atName), trace(source).map(atName));
  });

  it('keeps a shebang and directives first, and is valid without semicolons', () => {
    const { code } = rewriteSource(SOURCE.join('\n'), '/app/view.tsx', { modules: true });
    assert.ok(code.startsWith(SOURCE.slice(0, 3).join('\n')));
    assert.doesNotThrow(() => text(code, { plain: true, fileName: 'view.tsx' }));
  });

  it('changes nothing in a file with no class, with a syntax error, or that it has rewritten', () => {
    const rewritten = rewriteSource('class A {}', '/a.ts').code;
    for (const source of ['// class\nexport const a = 1;', 'declare class A {}', 'class A { (', rewritten]) {
      assert.equal(rewriteSource(source, '/a.ts'), undefined, source);
    }
    assert.equal(rewriteSource('export class A {}', '/a.d.ts', { modules: true }), undefined);
  });

  it('lets a class that looks at itself while it is defined see nothing of ours', () => {
    const { S } = evaluate(
      text('export class S { static keys = Object.getOwnPropertyNames(Object.freeze(this.prototype)); #x = 1; }'),
    );
    assert.deepEqual([S.keys, Reflect.on(S).getProperty('#x')], [['constructor'], 1]);
  });

  it('leaves the declarations that frameworks read as they are', () => {
    const source = `import { input as field } from '@angular/core'; import { Inter } from 'next/font/google';
      const inter = Inter({}); class Card { title = field.required(); }`;
    assert.match(
      rewriteSource(source, '/a.ts', { modules: true }).code,
      /const inter = Inter\(\{\}\); class Card \{ title = field\.required\(\); \}/,
    );
  });

  it('leaves a default export that may be a type where a compiler can erase it', () => {
    const code = text('interface Options {} const a = 1; export default Options;', { modules: true });
    assert.deepEqual(Object.keys(evaluate(code)), []);
  });
});
