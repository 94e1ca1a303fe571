import assert from 'node:assert/strict';
import fs from 'node:fs';
import ts from 'typescript';
import { linkProject } from '../support/project.js';
import { openEditor } from '../transformer/cli/editor.js';
import { QUICK, runCli } from '../transformer/cli/run-cli.js';

const OUTPUT = '.unprivate/members.d.ts';
const IMPORTS = "import { createMock, expose, reflect } from 'unprivate';\n";

function describeProject(files) {
  const project = linkProject({ 'tsconfig.json': { compilerOptions: { ...QUICK, noEmit: true } }, ...files });
  assert.equal(runCli(project, 'types').status, 0);
  return project;
}

const listErrors = (project) => openEditor(project, 'a.spec.ts').errors();

describe('the file that "unprivate types" writes', function () {
  this.timeout(120_000);

  it('is checked by --check, which writes nothing', () => {
    const project = describeProject({ 'tin.ts': 'export class Tin { #beans = 2; }', 'a.spec.ts': IMPORTS });
    const written = project.read(OUTPUT);
    const check = (files) => runCli(project.write(files), 'types', '--check');
    const fresh = { status: 0, output: `${OUTPUT} is up to date: 1 class.\n` };
    assert.deepEqual(check({ 'tin.ts': '// A new line\nexport class Tin { #beans = 3; }' }), fresh);
    assert.deepEqual(check({ 'tin.ts': "export class Tin { #beans = 'two'; }" }), {
      status: 1,
      output: `${OUTPUT} is stale. Run: npx unprivate types\n`,
    });
    assert.equal(project.read(OUTPUT), written);
    fs.rmSync(project.path('.unprivate'), { recursive: true });
    assert.deepEqual(check({}), { status: 1, output: `${OUTPUT} is missing. Run: npx unprivate types\n` });
    assert.equal(fs.existsSync(project.path('.unprivate')), false);
    assert.equal(runCli(project, 'types', '--check', '--watch').status, 2);
  });

  it('names the command in each error that it causes by being stale', () => {
    const source = (name, type) => `export class Tin { #${name} = 1; #size: ${type}; #fill(by: ${type}) {} }
      const ${name} = 1; let size: ${type}; function fill(by: ${type}) {}`;
    const uses = [
      "reflect.on(tins.Tin).getProperty('#peas')",
      "reflect.on(tins.Tin).setProperties({ '#peas': 1 })",
      "reflect.on(tins.Tin).setProperty('#size', 'big')",
      "reflect.on(tins.Tin).invoke('#fill', 'up')",
      "reflect.on(tins.Tin).stub('#fill', (by: string) => {})",
      'expose(tins.Tin).peas',
      "createMock(tins.Tin, { '#peas': 1 })",
      "reflect.onModule(tins).getProperty('peas')",
      'reflect.onModule(tins).setProperties({ peas: 1 })',
      "reflect.onModule(tins).setProperty('size', 'big')",
      "reflect.onModule(tins).invoke('fill', 'up')",
      "reflect.onModule(tins).stub('fill', (by: string) => {})",
    ];
    const project = describeProject({
      'tin.ts': source('beans', 'number | null').replace('#size', '#size?'),
      'a.spec.ts': `${IMPORTS}import * as tins from './tin.js';\n${uses.join(';\n')}`,
    });
    const errors = listErrors(project.write({ 'tin.ts': source('peas', 'string').replace('#size', '#size?') }));
    assert.equal(errors.length, uses.length, errors.join('\n'));
    assert.deepEqual(
      errors.filter((error) => !error.includes('npx unprivate types')),
      [],
    );
    runCli(project, 'types');
    assert.deepEqual(listErrors(project), []);
  });

  it('keeps modules apart that export the same, types their imports, and outlives one of them', () => {
    const page = (name) => `import { pad } from './pad.js';
      const ${name}Title = '${name}'; export default function page(): string { return pad(${name}Title); }`;
    const project = describeProject({
      'pad.ts': 'export const pad = (text: string): string => text;',
      'home.ts': page('home'),
      'about.ts': page('about'),
      'gone.ts': page('gone'),
      'gone.spec.ts': `${IMPORTS}import * as gone from './gone.js'; reflect.onModule(gone);`,
      'a.spec.ts': `${IMPORTS}import * as home from './home.js';
        import * as about from './about.js';
        export const titles: string[] = [reflect.onModule(home).getProperty('homeTitle')];
        reflect.onModule(about).setProperty('aboutTitle', 'us').stub('pad', (text) => text.trim());
        // @ts-expect-error
        reflect.onModule(home).getProperty('aboutTitle');
        // @ts-expect-error
        reflect.onModule('./about.js').stub('pad', () => 1);`,
    });
    for (const file of ['gone.ts', 'gone.spec.ts']) fs.rmSync(project.path(file));
    project.write({
      'news.ts': page('news'),
      'news.spec.ts': `${IMPORTS}import * as news from './news.js'; reflect.onModule(news).getProperty('newsTitle');`,
    });
    assert.deepEqual(listErrors(project), []);
  });

  it('is the same whether packages are hoisted or linked from a store', () => {
    const packages = {
      coins: {
        'index.d.ts': `import { Mint, Stamp } from 'mint'; export * from './money.js'; import { Rate } from './rate.js';
          export declare const rate: Rate, mint: Mint, stamp: Stamp;`,
        'money.d.ts': 'export declare class Money { private cents; }',
        'rate.d.ts': 'export interface Rate { percent: number }',
      },
      mint: { 'index.d.ts': 'export declare class Mint { private key; } export interface Stamp { year: number }' },
    };
    const install = (folderOf, links) => {
      const project = linkProject({
        'tsconfig.json': { compilerOptions: { ...QUICK, noEmit: true } },
        'till.ts': `import * as coins from 'coins';
          export class Till { #total = new coins.Money(); #rate = coins.rate; #mint = coins.mint; #stamp = coins.stamp; #all = coins; }`,
        'a.spec.ts': `${IMPORTS}import { Till } from './till.js'; import { Money, mint } from 'coins';
          const till = reflect.on(Till).setProperties({ total: new Money(), mint });
          export const numbers: number[] = [till.getProperty('#rate').percent, till.getProperty('#stamp').year];
          // @ts-expect-error
          till.setProperty('#total', {});
          // @ts-expect-error
          till.setProperty('#stamp', { year: 'old' });`,
      });
      for (const [name, files] of Object.entries(packages)) {
        const all = Object.entries({ ...files, 'package.json': { name, version: '1.2.3' } });
        project.write(Object.fromEntries(all.map(([file, text]) => [`${folderOf(name)}/${file}`, text])));
      }
      for (const [name, link] of links) fs.symlinkSync(project.path(folderOf(name)), project.path(link), 'junction');
      runCli(project, 'types');
      assert.deepEqual(listErrors(project), []);
      return project.read(OUTPUT) + project.read(`${OUTPUT}.map`);
    };
    const hoisted = install((name) => `node_modules/${name}`, []);
    const linked = install(
      (name) => `node_modules/.pnpm/${name}@1.2.3/node_modules/${name}`,
      [
        ['coins', 'node_modules/coins'],
        ['mint', 'node_modules/.pnpm/coins@1.2.3/node_modules/mint'],
      ],
    );
    assert.equal(linked, hoisted);
    assert.doesNotMatch(linked, /node_modules|1\.2\.3/);
  });

  it('still works as version 0.1 wrote it', () => {
    const project = linkProject({
      'tsconfig.json': { compilerOptions: { ...QUICK, noEmit: true }, include: ['*.ts', OUTPUT] },
      'tin.ts': 'const LID = 1; export class Tin<T> { #beans: T[] = []; private size = 1; open() {} }',
      [OUTPUT]: fs.readFileSync(require.resolve('../../../test/e2e/fixtures/members-0.1.txt')),
      'a.spec.ts': `${IMPORTS}import * as tins from './tin.js';
        export const beans: string[] = reflect.on(new tins.Tin<string>()).getProperty('#beans');
        export const sizes: number[] = [expose(tins.Tin).size, reflect.onModule('./tin.js').getProperty('LID')];
        // @ts-expect-error
        reflect.on(tins.Tin).getProperty('#baens');
        // @ts-expect-error
        reflect.onModule(tins).getProperty('LDI');`,
    });
    assert.deepEqual(listErrors(project), []);
  });

  for (const [kind, body] of [
    ['#members', '#count = 0; run() {}'],
    ['private members', 'private count = 0; run() {}'],
    ['public members alone', 'count = 0; run() {}'],
  ]) {
    it(`costs a use about the same among 64 and 512 classes of one shape, with ${kind}`, () => {
      const measure = (size) => {
        const classes = Array.from({ length: size }, (_, n) => `export class Job${n} { ${body} }`);
        const spec = (from, to) =>
          `${IMPORTS}import * as jobs from './jobs.js';\n` +
          Array.from({ length: to - from }, (_, n) => `reflect.on(jobs.Job${from + n}).setProperty('count', 1);`).join(
            '\n',
          );
        const project = describeProject({
          'jobs.ts': classes.join('\n'),
          'a.spec.ts': spec(0, 40),
          'b.spec.ts': spec(40, 60),
        });
        const { fileNames, options } = ts.getParsedCommandLineOfConfigFile(project.path('tsconfig.json'), {}, ts.sys);
        const program = ts.createProgram(fileNames, options);
        const check = (file) => {
          assert.deepEqual(program.getSemanticDiagnostics(program.getSourceFile(project.path(file))), []);
          return program.getInstantiationCount();
        };
        // The first spec pays for the index, which is worked out once.
        const before = check('a.spec.ts');
        return check('b.spec.ts') - before;
      };
      const [small, large] = [measure(64), measure(512)];
      assert.ok(large < small * 1.6, `${small} and ${large} instantiations`);
    });
  }
});
