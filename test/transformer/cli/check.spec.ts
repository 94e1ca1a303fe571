import assert from 'node:assert/strict';
import fs from 'node:fs';
import { buildSync } from 'esbuild';
import ts from 'typescript';
import { createTransformer } from 'unprivate/transformer';
import { linkProject, Project } from '../../support/project.js';
import { rewriteSource, tree } from '../back-ends.js';
import { runCli } from './run-cli.js';

const SOURCE = 'export class Panda { #bamboo = 1; eat() { return this.#bamboo; } }';
const compile = (before) =>
  ts.transpileModule(SOURCE, { compilerOptions: { target: 'es2022', module: 'esnext' }, transformers: { before } })
    .outputText;

describe('unprivate check', () => {
  const clean = compile([]);
  const transformed = compile([createTransformer({ typescript: ts })]);

  function bundle(code, options) {
    const project = new Project().write({
      'panda.js': code,
      'main.js': 'import { Panda } from "./panda.js"; new Panda().eat();',
    });
    const outfile = project.path('dist/assets/app.js');
    buildSync({
      entryPoints: [project.path('main.js')],
      bundle: true,
      minify: true,
      sourcemap: true,
      outfile,
      ...options,
    });
    return project;
  }

  it('finds a module that has no class, from either back end', () => {
    const source = 'export function Panda() {}';
    for (const code of [
      tree(source, { modules: true, module: 'esnext' }),
      rewriteSource(source, '/a.js', { modules: true }).code,
    ]) {
      assert.equal(runCli(bundle(code, { format: 'esm' }), 'check', 'dist').status, 1);
    }
  });

  for (const options of [{ format: 'esm' }, { format: 'iife', target: 'es2015', mangleProps: /^[a-z]{5,}$/ }]) {
    it(`tells a transformed ${options.format} bundle from a clean one, both minified`, () => {
      const project = bundle(transformed, options);
      assert.doesNotMatch(project.read('dist/assets/app.js'), /__unprivate/);
      const { status, output } = runCli(project, 'check', 'dist');
      assert.match(output, /^unprivate: transformed code in 1 file of 1:\n  dist\/assets\/app\.js\n/);
      assert.equal(status, 1);
      assert.deepEqual(runCli(bundle(clean, options), 'check', 'dist'), {
        status: 0,
        output: 'No transformed code in 1 file.\n',
      });
    });
  }

  it('names every file, however the code is wrapped or saved', () => {
    const project = new Project().write({
      'my dist/clean.js': clean,
      'my dist/eval.js': `eval(${JSON.stringify(transformed)})`,
      'my dist/index.html': `<script>${transformed.replaceAll('"unprivate.classes"', '`unprivate.classes`')}</script>`,
      'my dist/.hidden/wide.js': Buffer.from(`\uFEFF${transformed}`, 'utf16le').swap16(),
      'elsewhere/linked.js': transformed,
      'bin/tool': transformed,
    });
    fs.symlinkSync('../elsewhere', project.path('my dist/link'));
    fs.symlinkSync('.', project.path('my dist/loop'));
    fs.symlinkSync('gone', project.path('my dist/dangling'));
    assert.deepEqual(runCli(project, 'check', 'my dist', 'bin').output.match(/(?<=^  ).+/gm), [
      'my dist/.hidden/wide.js',
      'my dist/eval.js',
      'my dist/index.html',
      'my dist/link/linked.js',
      'bin/tool',
    ]);
  });

  it('raises no alarm at a mention of the package, or at the package itself', () => {
    const project = linkProject({ 'app.js': `${clean}// tested with unprivate`, 'README.md': transformed });
    assert.equal(runCli(project, 'check', '.').status, 0);
  });

  it('never passes on nothing', () => {
    const project = new Project().write({ 'good/a.js': clean, 'types/a.d.ts': 'export {};', 'blank/a.js': '' });
    fs.mkdirSync(project.path('empty'));
    for (const [args, message] of [
      [[], /needs the folder/],
      [[''], /"" does not exist/],
      [['good', 'missing'], /"missing" does not exist/],
      [['empty'], /"empty" holds no JavaScript/],
      [['types'], /"types" holds no JavaScript/],
      [['blank'], /"blank" holds no JavaScript/],
    ]) {
      const { status, output } = runCli(project, 'check', ...args);
      assert.match(output, message);
      assert.equal(status, 2);
    }
  });
});
