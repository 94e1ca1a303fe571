import assert from 'node:assert/strict';
import fs from 'node:fs';
import { isTransformed, makeProject, plugins, tsconfig } from '../../transformer/cli/build-project.js';
import { bin } from '../../transformer/cli/run-cli.js';

const build = (project) => project.run('node', [bin, 'build']);
const tspc = (project) => project.run('tspc', ['-p', 'tsconfig.test.json']);

/** What a compiler has printed and written. It leaves the project as it was before. */
function observe(project, compile) {
  const { status, output } = compile(project);
  const files = fs.readdirSync(project.path('out')).map((name) => [name, project.read(`out/${name}`)]);
  fs.rmSync(project.path('out'), { recursive: true });
  return { status, output, files: Object.fromEntries(files) };
}

/** Plugins that print all that they are given. */
const REPORTERS = {
  'plugins/package.json': { tsp: { tscOptions: { parseAllJsDoc: true } } },
  'plugins/report.js': `const note = (...facts) => () => (file) => (console.log(JSON.stringify([...facts, file.fileName.slice(-4)])), file);
    exports.default = (program, config, { ts, ...extras }) => {
      const file = program.getSourceFiles().find(({ fileName }) => fileName.endsWith('/wrong.ts'));
      const tags = ts.getJSDocTags(file.statements[0]).map((tag) => tag.tagName.text);
      const facts = [config, Object.keys(extras), extras.library, tags];
      return Object.fromEntries(['before', 'after', 'afterDeclarations'].map((phase) => [phase, [note(phase, ...facts)]]));
    };
    exports.diagnose = (program, config, { diagnostics, addDiagnostic, removeDiagnostic }) => {
      removeDiagnostic(diagnostics.findIndex(({ code }) => code === 2304));
      addDiagnostic({ code: 90001, category: 1, messageText: 'From a plugin.' });
      return note();
    };
    exports.config = (config) => note(config);
    exports.checker = (checker, config) => note(typeof checker.getTypeAtLocation, config);
    exports.compilerOptions = (options, config) => note(options.target, config);
    exports.raw = (context, program, config) => note(typeof context.factory, typeof program.emit, config)();`,
  'src/wrong.ts': '/** @table numbers */\nexport const n: number = "";\nabsent;',
};

describe('unprivate build beside tspc', function () {
  this.timeout(300_000);

  it('prints, emits and exits as tspc does, with ts-patch and without it', () => {
    const report = (entry) => ({ transform: './plugins/report.js', ...entry });
    const entries = [
      report({ name: 'named', option: 1 }),
      { ...plugins[0], exclude: 'src/b.ts' },
      report({ after: true, afterDeclarations: true }),
      report({ afterDeclarations: true }),
      report({ import: 'diagnose' }),
      ...['config', 'checker', 'compilerOptions', 'raw'].map((type) => report({ type, import: type })),
    ];
    const options = { declaration: true, sourceMap: true, plugins: entries };
    const project = makeProject(options, REPORTERS, ['typescript', 'ts-patch']);
    const expected = observe(project, tspc);
    assert.match(expected.output, /"table"[^]*TS90001[^]*src\/wrong\.ts\(2,14\): error TS2322/);
    assert.deepEqual([expected.status, expected.files['a.js'].includes('unprivate.classes')], [2, true]);
    assert.deepEqual(observe(project, build), expected);
    fs.unlinkSync(project.path('node_modules/ts-patch'));
    assert.deepEqual(observe(project, build), expected);
  });

  it('adds our transformer to a tsconfig.test.json that does not list it, and leaves the others to ts-patch', () => {
    const entries = [
      { transform: './plugin.ts', tsConfig: './plugin.json' },
      { transform: './program.js', transformProgram: true },
    ];
    const files = {
      'tsconfig.json': tsconfig({ plugins: entries }),
      'tsconfig.test.json': { extends: './tsconfig.json' },
      'plugin.ts': `enum Say { Ran = 'source' }
        export default () => { console.log(Say.Ran); return () => (file: unknown) => file; };`,
      // ts-node's defaults are deprecated in TypeScript 6.
      'plugin.json': { compilerOptions: { ignoreDeprecations: '6.0' } },
      'program.js': "module.exports = () => console.log('program');",
    };
    const project = makeProject({}, files, ['typescript', 'ts-patch']);
    assert.equal(build(project).output, 'program\nsource\n');
    assert.ok(isTransformed(project, 'out/a.js'));

    fs.unlinkSync(project.path('node_modules/ts-patch'));
    assert.match(build(project).output, /plugin "\.\/plugin\.ts"[^]*written in TypeScript/);
    project.write({ 'tsconfig.json': tsconfig({ plugins: entries.slice(1) }) });
    assert.match(build(project).output, /plugin "\.\/program\.js"[^]*transforms the program/);
  });

  it("runs each plugin once where the project's typescript is patched itself", () => {
    const patched = JSON.stringify(require.resolve('ts-patch/compiler'));
    const project = makeProject(
      { plugins: [...plugins, { transform: './count.js' }] },
      {
        'node_modules/typescript/package.json': { version: '6.0.0' },
        'node_modules/typescript/index.js': `module.exports = require(${patched});`,
        'count.js': "module.exports = () => () => (file) => (console.log('ran'), file);",
      },
    );
    assert.equal(build(project).output, 'ran\nran\n', 'once for each of the two files');
    assert.equal(project.read('out/a.js').match(/"name":"A"/g).length, 1);
  });
});
