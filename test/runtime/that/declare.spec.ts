import assert from 'node:assert/strict';
import fs from 'node:fs';
import fc from 'fast-check';
import { that } from 'unprivate';
import { readSnippet } from '../../support/docs.js';
import { linkProject, root } from '../../support/project.js';

const IMPORT = "import { StreamWrapper, that } from 'unprivate';\n";
const LOCAL = { env: { CI: '' } };

/** Compiles as `tsc` does, with the map in a file beside the output, and keeps the specs quick. */
function build(project, options = { sourceMap: true }) {
  const ts = require('typescript');
  const compilerOptions = { module: 'commonjs', target: 'es2022', ...options };
  const { outputText, sourceMapText } = ts.transpileModule(project.read('a b#.ts'), {
    compilerOptions,
    fileName: 'a.ts',
  });
  const map = sourceMapText && { 'out/a.js.map': { ...JSON.parse(sourceMapText), sources: ['../a b#.ts'] } };
  return project.write({ 'out/a.js': outputText, ...map });
}

const make = (source, options?) => build(linkProject({ 'a b#.ts': source }), options);

/** Runs the declarations, then the assertions that they became. */
function declared(source, flags = []) {
  const project = make(source);
  project.succeed('node', [...flags, 'out/a.js'], LOCAL);
  build(project).succeed('node', ['out/a.js'], { env: { CI: 'true' } });
  return project.read('a b#.ts');
}

describe('that(): declare()', () => {
  it('does what the manual shows', () => {
    const [before, after] = readSnippet('docs/that.md')
      .replace(/ *\/\/.*/g, '')
      .split('\n');
    const head = `${IMPORT}const parse = (text: string) => text.split(' ');\n`;
    assert.equal(declared(head + before), head + after);
  });

  it('writes the assertion that fits each value', () => {
    const cases = [
      ["that(['x', 'y', 'z']).declare()", "is(['x', 'y', 'z'])"],
      ['that(null).declare()', 'isNull()'],
      ['that(1 > 2).declare()', 'isFalse()'],
      ['that({} as any).absent.declare()', 'isUndefined()'],
      ['that([1.5, -0, NaN, 2n]).declare()', 'is([1.5, -0, NaN, 2n])'],
      ['that(new Box()).declare()', 'isInstanceOf(Box)'],
      ['that(new (class Hidden {})()).declare()', "isTypeOf('Hidden')"],
      [
        "that({ 'a-b': new Box(), at: new Date(0) }).declare()",
        "is({ 'a-b': { size: 1 }, at: new Date('1970-01-01T00:00:00.000Z') })",
      ],
      [
        "that([new Set([1]), /a'/g, Buffer.from('a')]).declare()",
        "is([new Set([1]), new RegExp('a\\'', 'g'), Buffer.from('61', 'hex')])",
      ],
      ['that(JSON.parse(\'{"__proto__":1}\')).declare()', "is({ ['__proto__']: 1 })"],
      ["that(() => { throw new TypeError('no'); })().declare()", "wasThrown(TypeError, 'no')"],
      ["that('abc').declare('length')", 'stringLengthEquals(3)'],
      ['that([1, 2]).declare( /* how many */ "count", )', 'count(2)'],
      ["that('{\"a\": [1]}').declare('json')", 'jsonMatchesArray({ a: [1] })'],
      ["that('<p id=\"a\">x</p>').declare('html')", "htmlMatchesArray({ p: { id: 'a', textContent: 'x' } })"],
      ['void that(Promise.resolve(2)).resolves.declare()', 'is(2)'],
    ];
    const head = `${IMPORT}class Box { size: number = 1 }\n`;
    const join = (lines) =>
      head + lines.map((line) => `${line.replace(/^void (.*)/, '$1.then(() => {})')};\n`).join('');
    const expected = cases.map(([call, code]) => call.replace(/declare\(.*$/, () => code));
    assert.equal(declared(join(cases.map(([call]) => call))), join(expected));
  });

  it('rewrites several calls, keeps all else, and passes StreamWrapper by', () => {
    const source = (first, second, third) =>
      `\uFEFFimport { StreamWrapper, that } from 'unprivate'; that('é😀').${first}; that(2).${second};\r\n` +
      `// that(0).declare()\r\ninterface Gone {\r\n}\n` +
      `StreamWrapper.setStreamOverrides({ 'a b#.ts': 'virtual' });\r\n` +
      `for (const _ of [1, 2])\r\n\tthat(['a'.repeat(50), 'b'.repeat(50)])\r\n\t\t.${third}.count(2);`;
    const long = `is([\r\n\t\t  '${'a'.repeat(50)}',\r\n\t\t  '${'b'.repeat(50)}',\r\n\t\t])`;
    const before = source('declare()', 'declare()', 'declare()');
    assert.equal(declared(before, ['--enable-source-maps']), source("is('é😀')", 'is(2)', long));
  });

  it('writes any string, any JSON value and nested HTML so that they pass', () => {
    const values = [
      '\'"`${x}\\ $& $1 \r\n\0\u2028\ud800\uFEFF */',
      ...fc.sample(fc.string({ unit: 'binary' }), { seed: 1, numRuns: 40 }),
      ...fc.sample(fc.jsonValue({ stringUnit: 'binary' }), { seed: 1, numRuns: 40 }),
    ];
    const html = '<div title="t"><div><p>a</p></div><p>b</p><p hidden>c &amp; d</p><style>p{}</style></div><br>';
    const lines = values.map((_, index) => `that(values[${index}]).declare();\n`);
    const data = `const values = JSON.parse(Buffer.from('${Buffer.from(JSON.stringify(values)).toString('hex')}', 'hex'));\n`;
    assert.doesNotMatch(declared(`${IMPORT}${data}${lines.join('')}that('${html}').declare('html');`), /declare\(/);
  });

  it('finds the source under tsx', () => {
    const project = linkProject({ 'a.ts': `${IMPORT}type A = 1;\n\nthat(1).declare(); that(2).declare();\n` }, ['tsx']);
    project.succeed('node', ['--import', 'tsx', 'a.ts'], LOCAL);
    assert.match(project.read('a.ts'), /\nthat\(1\)\.is\(1\); that\(2\)\.is\(2\);\n$/);
  });

  it('fails under CI, and writes nothing', () => {
    const { CI } = process.env;
    const file = `${root}/test/runtime/that/declare.spec.ts`;
    const before = fs.readFileSync(file, 'utf8');
    process.env.CI = 'true';
    try {
      assert.throws(() => that(1).declare(), { name: 'AssertionError', message: /writes nothing under CI/ });
    } finally {
      if (CI === undefined) delete process.env.CI;
      else process.env.CI = CI;
    }
    assert.equal(fs.readFileSync(file, 'utf8'), before);
  });

  const refusals = {
    'a call that sees different values': ['for (const n of [1, 2]) that(n).declare();', /ran with different values/],
    'a value with no literal': ['that({ run() {} }).declare();', /cannot write .*run.* as code/],
    'a build with no source map': ['that(1).declare();', /"sourceMap": true/, {}],
  };
  for (const [name, [code, message, options]] of Object.entries(refusals)) {
    it(`refuses ${name}`, () => {
      const project = make(IMPORT + code, options);
      assert.match(project.run('node', ['out/a.js'], LOCAL).stderr, message);
      assert.equal(project.read('a b#.ts'), IMPORT + code);
    });
  }

  it('refuses a source that has changed since the build', () => {
    const edited = `${IMPORT}that(2).declare();\nthat(1).declare();`;
    const project = make(`${IMPORT}that(1).declare();`).write({ 'a b#.ts': edited });
    fs.utimesSync(project.path('out/a.js'), 1, 1);
    assert.match(project.run('node', ['out/a.js'], LOCAL).stderr, /has changed since it was compiled/);
    assert.equal(project.read('a b#.ts'), edited);
  });
});
