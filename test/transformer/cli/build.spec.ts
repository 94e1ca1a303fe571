import assert from 'node:assert/strict';
import fs from 'node:fs';
import { isTransformed, klass, makeProject, plugins, tsconfig } from './build-project.js';
import { runCli } from './run-cli.js';

describe('unprivate build', () => {
  it('exits with 1 and emits nothing under noEmitOnError, naming the line of a syntax error', () => {
    const project = makeProject({ plugins, noEmitOnError: true }, { 'src/b.ts': '\n\nclass {' });
    const { status, output } = runCli(project, 'build');
    assert.match(output, /^src\/b\.ts\(3,\d+\): error TS1005/);
    assert.deepEqual([status, fs.existsSync(project.path('out'))], [1, false]);
  });

  it('covers the modules that the option names, which a test finds by their path in the outDir', () => {
    const project = makeProject(
      { plugins: [{ ...plugins[0], modules: ['src', '!**/b.ts'] }] },
      { 'src/a.ts': 'const SECRET = 7; export {};', 'src/b.ts': 'const SECRET = 8; export {};' },
    );
    assert.equal(runCli(project, 'build').status, 0);
    project.write({
      'out/read.js': "require('./a.js'); console.log(require('unprivate').Reflect.onModule('./a.js').snapshot());",
    });
    assert.equal(project.succeed('node', ['out/read.js']).stdout.trim(), '{ SECRET: 7 }');
    assert.equal(isTransformed(project, 'out/b.js'), false);
  });

  it('names the line of a fault in a tsconfig', () => {
    const project = makeProject(
      {},
      {
        'tsconfig.test.json': `{\n"extends": "./base.json" }`,
        'base.json': '{\n\n"compilerOptions": { "strikt": true, "lib": ["es5"] } }',
      },
    );
    const { status, output } = runCli(project, 'build');
    assert.match(output, /^base\.json\(3,22\): error TS5025/);
    assert.equal(status, 2);
  });

  it('never transforms for a tsconfig that does not ask for it', () => {
    const project = makeProject({}, { 'tsconfig.json': tsconfig({ outDir: 'dist' }) });
    const { status, output } = runCli(project, 'build', '-p', 'tsconfig.json');
    assert.match(output, /tsconfig\.json does not turn the transformer on/);
    assert.deepEqual([status, fs.existsSync(project.path('dist'))], [2, false]);
    assert.equal(runCli(project, 'build').status, 0);
    assert.ok(isTransformed(project, 'out/a.js'));
  });

  it('reads files as people save them', () => {
    const project = makeProject(
      { plugins },
      {
        'my app/tsconfig.test.json': Buffer.from(
          '\uFEFF{ // tests\r\n"extends": "../tsconfig.test.json", }',
          'utf16le',
        ),
        'src/a.ts': Buffer.from(`\uFEFF#!/usr/bin/env node\r\n${klass('A')}`, 'utf16le').swap16(),
        'src/b.ts': `\uFEFF${klass('B')}`,
      },
    );
    assert.deepEqual(runCli(project, 'build', '-p', 'my app'), { status: 0, output: '' });
    const script = `for (const n of 'AB') console.log(require('unprivate').Reflect.on(require('./out/' + n.toLowerCase())[n]).getProperty('#größe'))`;
    assert.equal(project.succeed(process.execPath, ['-e', script]).stdout, '1\n1\n');
  });

  it('builds incrementally, but trusts nothing that was built with other plugin options', () => {
    const project = makeProject({ incremental: true, plugins: [{ ...plugins[0], exclude: 'src/a.ts' }] });
    runCli(project, 'build');
    project.write({ 'out/a.js': 'untouched', 'src/b.ts': klass('Changed') });
    assert.equal(runCli(project, 'build').status, 0);
    assert.equal(project.read('out/a.js'), 'untouched');
    assert.ok(project.read('out/b.js').includes('Changed') && isTransformed(project, 'out/b.js'));
    project.write({ 'tsconfig.test.json': tsconfig({ incremental: true, plugins }) });
    runCli(project, 'build');
    assert.ok(isTransformed(project, 'out/a.js'));
  });

  it('builds references, each with the plugins of its own tsconfig', () => {
    const project = makeProject(
      {},
      {
        'tsconfig.test.json': tsconfig({ plugins }, { references: [{ path: 'on' }, { path: 'off' }] }),
        'src/a.ts': `export { On } from '../on/src/on.js'; ${klass('A')}`,
        'on/tsconfig.json': tsconfig({ composite: true, plugins }),
        'on/src/on.ts': klass('On'),
        'off/tsconfig.json': tsconfig({ composite: true }),
        'off/src/off.ts': klass('Off'),
      },
    );
    assert.deepEqual(runCli(project, 'build', '--build'), { status: 0, output: '' });
    const files = ['out/a.js', 'on/out/on.js', 'off/out/off.js'];
    assert.deepEqual(
      files.map((file) => isTransformed(project, file)),
      [true, true, false],
    );
    const built = fs.statSync(project.path(files[1])).mtimeMs;
    assert.equal(runCli(project, 'build', '--build').status, 0);
    assert.equal(fs.statSync(project.path(files[1])).mtimeMs, built);
  });

  it('runs other source transformers, and names one that it cannot load', () => {
    const stamp = `module.exports = (program, { text }, { ts }) => () => (file) =>
      ts.factory.updateSourceFile(file, [...file.statements, ts.factory.createExpressionStatement(ts.factory.createStringLiteral(text))]);`;
    const project = makeProject(
      { plugins: [...plugins, { name: 'editor-only' }, { transform: './stamp.js', text: 'stamped' }] },
      { 'stamp.js': stamp },
    );
    assert.equal(runCli(project, 'build').status, 0);
    assert.ok(isTransformed(project, 'out/a.js') && project.read('out/a.js').endsWith('"stamped";\n'));
    const { status, output } = runCli(makeProject({ plugins: [{ transform: 'absent' }] }), 'build');
    assert.match(output, /Cannot use the plugin "absent"/);
    assert.equal(status, 2);
  });
});
