import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { readSnippet } from '../../support/docs.js';
import { linkProject, Project, root } from '../../support/project.js';
import { openEditor } from './editor.js';
import { QUICK, runCli } from './run-cli.js';

const OUTPUT = '.unprivate/members.d.ts';
const COUNTER = 'export class Counter { #count = 0; }\n';
const spec = (from, type = 'number') =>
  `import { Reflect } from 'unprivate';\nimport { Counter } from '${from}';\nexport const count: ${type} = Reflect.on(Counter).getProperty('#count');\n// @ts-expect-error\nReflect.on(Counter).setProperty('#count', null);\n`;

function makeProject(files = {}) {
  return linkProject({
    'tsconfig.json': { compilerOptions: { ...QUICK, noEmit: true }, exclude: ['test', '**/*.spec.ts'] },
    'tsconfig.test.json': '{\n  // Tests\n  "extends": "./tsconfig.json",\n  "exclude": [],\n}\n',
    'src/counter.ts': COUNTER,
    'test/counter.ts': spec('../src/counter.js'),
    ...files,
  });
}

describe('unprivate types', () => {
  it('connects the declarations to the tests and the editor, not to production, and is safe to repeat', () => {
    const project = makeProject();
    const production = project.read('tsconfig.json');
    assert.equal(runCli(project, 'types').status, 0);
    assert.match(
      project.read('tsconfig.test.json'),
      /\/\/ Tests[^]*"include": \["\*\*\/\*", "\.unprivate\/members\.d\.ts"\],\n}/,
    );
    assert.deepEqual(openEditor(project, 'test/counter.ts').errors(), []);
    assert.equal(project.read('tsconfig.json'), production);
    assert.deepEqual(openEditor(project, 'src/counter.ts').fileNames.map(path.normalize), [
      project.path('src/counter.ts'),
    ]);
    assert.deepEqual(runCli(project, 'types'), { status: 0, output: `${OUTPUT} is up to date: 1 class.\n` });
  });

  it('gives the errors that the manual shows', () => {
    const snippet = readSnippet('docs/types.md');
    const imports = "import { reflect } from 'unprivate';\nimport { Counter } from '../src/counter.js';\n";
    const project = makeProject({ 'test/counter.ts': imports + snippet });
    runCli(project, 'types');
    const errors = openEditor(project, 'test/counter.ts').errors();
    assert.equal(errors.length, snippet.match(/\/\/ error/g).length);
    assert.match(errors[0], /'string' is not assignable to .*'number/);
    assert.match(errors[1], /'"#cuont"' is not assignable to .*'MemberName</);
  });

  it('types tests that lie beside the source, and keeps the file from a build config that inherits it', () => {
    const project = linkProject({
      'tsconfig.json': { compilerOptions: QUICK, include: ['src'] },
      'tsconfig.build.json': { extends: './tsconfig.json', exclude: ['**/*.spec.ts'] },
      'src/counter.ts': COUNTER,
      'src/counter.spec.ts': `${spec('./counter.js')}export class Fake { #x = 1; }`,
    });
    assert.doesNotMatch(runCli(project, 'types').output, /reference/);
    assert.deepEqual(openEditor(project, 'src/counter.spec.ts').errors(), []);
    const { fileNames } = openEditor(project, 'src/counter.ts', project.path('tsconfig.build.json'));
    assert.deepEqual(fileNames.map(path.normalize), [project.path('src/counter.ts')]);
  });

  it('follows a solution-style tsconfig to the project that has the tests', () => {
    const compilerOptions = { ...QUICK, noEmit: true };
    const project = linkProject({
      'tsconfig.json': { files: [], references: [{ path: 'tsconfig.node.json' }, { path: 'tsconfig.app.json' }] },
      'tsconfig.node.json': { compilerOptions, include: ['vite.config.ts'] },
      'tsconfig.app.json': { compilerOptions, include: ['src'] },
      'vite.config.ts': 'export default {};',
      'src/counter.ts': COUNTER,
      'src/counter.test.ts': spec('./counter.js'),
    });
    assert.doesNotMatch(runCli(project, 'types').output, /reference|tsconfig\.node/);
    assert.deepEqual(openEditor(project, 'src/counter.test.ts', project.path('tsconfig.app.json')).errors(), []);
  });

  it('gives a line that works where no tsconfig covers the tests', () => {
    const project = makeProject();
    fs.rmSync(project.path('tsconfig.test.json'));
    const before = project.read('tsconfig.json');
    const [line] = runCli(project, 'types').output.match(/\/\/\/ <reference.*/);
    assert.equal(project.read('tsconfig.json'), before);
    project.write({
      'test/counter.ts': `${line}\n${spec('../src/counter.js')}`,
      'test/tsconfig.json': { compilerOptions: { ...QUICK, noEmit: true } },
    });
    assert.deepEqual(openEditor(project, 'test/counter.ts').errors(), []);
  });

  for (const [name, declarations] of [
    ['JavaScript project that has no config', {}],
    ['JavaScript file behind its own declarations', { 'counter.d.ts': 'export declare class Counter { add(): void }' }],
  ]) {
    it(`describes a ${name}, and needs no edit in an ordinary installation`, () => {
      const project = new Project().write({
        'package.json': {},
        'counter.js': 'export class Counter { #count = 0; add() { this.#count++; } }',
        'dist/counter.js': 'export class Built { #count = 0; }',
        'test/counter.ts': spec('../counter.js'),
        ...declarations,
      });
      const filter = (file) => file.endsWith('.d.ts') || fs.statSync(file).isDirectory();
      const installed = (name) => project.path('node_modules/unprivate', name);
      fs.cpSync(path.join(root, 'dist/runtime'), installed('dist/runtime'), { recursive: true, filter });
      fs.cpSync(path.join(root, 'package.json'), installed('package.json'));
      assert.deepEqual(runCli(project, 'types'), { status: 0, output: `Wrote ${OUTPUT}: 1 class.\n` });
      project.write({ 'test/tsconfig.json': { compilerOptions: { ...QUICK, allowJs: true, noEmit: true } } });
      assert.deepEqual(openEditor(project, 'test/counter.ts').errors(), []);
    });
  }

  it('types and completes the names of a module', () => {
    const project = makeProject({
      'src/price.ts': `interface Rates { gold: number }
        const TAX = 2, { gold }: Rates = { gold: 3 };
        let rates: Rates = { gold };
        function round(value: number) { return Math.round(value); }
        function total(net: number) { return round(net * TAX * rates.gold); }
        export { total as price };
        export default (): string => 'EUR';`,
      'test/price.ts': `import { Reflect } from 'unprivate';
        import * as prices from '../src/price.js';
        const module = Reflect.onModule(prices);
        export const numbers: number[] = [module.invoke('round', 1.2), module.getProperty('gold'), module.invoke('price', 1)];
        export const currency: string = Reflect.onModule('../src/price.js').invoke('default');
        module.setProperty('TAX', 5);
        module.stub('total', () => 1);
        // @ts-expect-error
        module.setProperty('rates', { gold: '1' });
        // @ts-expect-error
        module.invoke('round', '1.2');
        // @ts-expect-error
        Reflect.onModule('../src/price.js').getProperty('TXA');`,
    });
    runCli(project, 'types');
    const editor = openEditor(project, 'test/price.ts');
    assert.deepEqual(editor.errors(), []);
    const names = ['TAX', 'default', 'gold', 'price', 'rates', 'round', 'total'];
    assert.deepEqual(editor.complete("module.getProperty('").sort(), names);
  });

  it('breaks no build when a described class is gone', () => {
    const project = makeProject({
      'src/gone.ts': 'export class Gone<T> { #x?: T; }',
      'src/renamed.ts': 'export class Old { #y = 1; }',
    });
    runCli(project, 'types');
    fs.rmSync(project.path('src/gone.ts'));
    project.write({
      'src/renamed.ts': 'export class New { #y = 1; }',
      'test/counter.ts': `${spec('../src/counter.js')}// @ts-expect-error\nReflect.on(Counter).getProperty('#x');
        import { New } from '../src/renamed.js'; Reflect.on(New).setProperty('#y', 2);`,
    });
    assert.deepEqual(openEditor(project, 'test/counter.ts').errors(), []);
  });

  it('reaches the types of packages and of referenced projects, and accepts what a parent may hide', () => {
    const project = makeProject({
      'node_modules/lib/package.json': { name: 'lib', exports: './index.js' },
      'node_modules/lib/index.d.ts': 'export declare class Base { #private; }\nexport declare class Key { private k; }',
      'core/tsconfig.json': { compilerOptions: { ...QUICK, composite: true, outDir: 'out' } },
      'core/counter.ts': `import { Base, Key } from 'lib';\nexport class Counter extends Base { #count = new Key(); }`,
      'tsconfig.test.json': {
        extends: './tsconfig.json',
        include: ['test'],
        exclude: [],
        references: [{ path: 'core' }],
      },
      'test/counter.ts': `${spec('../core/counter.js', "import('lib').Key")}Reflect.on(Counter).getProperty('#ofBase');`,
    });
    runCli(project, 'types');
    assert.match(project.read(OUTPUT), /"#count": import\("lib"\)\.Key/);
    assert.deepEqual(openEditor(project, 'test/counter.ts').errors(), []);
  });

  it('writes the same for files as people save them', () => {
    const clean = makeProject();
    const saved = makeProject({
      'src/counter.ts': Buffer.from(`\uFEFF#!/usr/bin/env node\r\n${COUNTER}`, 'utf16le'),
      'tsconfig.test.json': '\uFEFF{ "extends": "./tsconfig.json", /* all */ "exclude": [], }\r\n',
    });
    for (const project of [clean, saved]) runCli(project, 'types');
    assert.equal(saved.read(OUTPUT), clean.read(OUTPUT));
  });

  for (const [file, text, place] of [
    ['src/counter.ts', '\nexport class Counter { #count = ; }', /src\/counter\.ts\(2,33\): error/],
    ['tsconfig.json', '{\n"compilerOptions": { "target": "es1999" } }', /tsconfig\.json\(2,32\): error/],
  ]) {
    it(`names the line of a fault in ${file}, and keeps the old declarations`, () => {
      const project = makeProject({ [file]: text, [OUTPUT]: 'old' });
      const { status, output } = runCli(project, 'types');
      assert.match(output, place);
      assert.deepEqual([status, project.read(OUTPUT)], [2, 'old']);
    });
  }
});
