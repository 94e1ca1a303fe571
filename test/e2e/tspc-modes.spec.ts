import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { linkProject } from '../support/project.js';

const plugin = { transform: 'unprivate/transformer' };
const base = { strict: true, target: 'es2022', module: 'node16', lib: ['es2022'], types: [], skipLibCheck: true };

const createProject = (files) => linkProject(files, ['typescript', 'ts-patch']);
const read = (project, file) =>
  project
    .run('node', ['-p', `require('unprivate').Reflect.on(require('./${file}').A).getProperty('#a')`])
    .output.trim();

describe('tspc', () => {
  it('honours include and exclude, and leaves declarations as they are', () => {
    const source = 'export class A { #a = 1; constructor(private b = 2) {} }';
    const options = { ...base, declaration: true, rootDir: '.' };
    const project = createProject({
      'src/in.ts': source,
      'src/generated/out.ts': source,
      'other/out.ts': source,
      'tsconfig.json': {
        compilerOptions: {
          ...options,
          outDir: 'out',
          plugins: [{ ...plugin, include: ['src'], exclude: '**/generated/*.ts' }],
        },
      },
    });
    project.succeed('tspc');
    assert.equal(read(project, 'out/src/in.js'), '1');
    assert.doesNotMatch(project.read('out/src/generated/out.js') + project.read('out/other/out.js'), /unprivate/);
    assert.equal(project.read('out/src/in.d.ts'), project.read('out/other/out.d.ts'));
  });

  it('maps every stack frame to the same line and column', () => {
    const source = `const frames: string[] = [];
      const here = (): number => frames.push(new Error().stack!.replace(/\\n.*node:.*/g, ''));
      class Base { constructor(_: number) {} }
      export class A extends Base {
        #field = here();
        constructor(given = here()) { const early = here(); here(); super(early + given + here()); this.#first(); }
        #first(): number { return 1 +   this.#second<string>(); }
        #second<_T>(): number { return [this][0].#third(); }
        #third(): number { return this.#value; }
        get #value(): number { return here(); }
      }
      new A();
      export const trace = frames.join('\\n');`;
    const project = createProject({
      'a.ts': source,
      'tsconfig.json': { compilerOptions: { ...base, sourceMap: true, outDir: 'plain' }, files: ['a.ts'] },
      'tsconfig.test.json': { extends: './tsconfig.json', compilerOptions: { outDir: 'test', plugins: [plugin] } },
    });
    project.succeed('tspc', ['--build', 'tsconfig.json', 'tsconfig.test.json']);
    const [plain, transformed] = ['plain', 'test'].map((folder) => {
      const { stdout } = project.succeed('node', ['--enable-source-maps', '-p', `require('./${folder}/a.js').trace`]);
      return stdout.match(/a\.ts:\d+:\d+/g);
    });
    assert.ok(plain.length > 20);
    assert.deepEqual(transformed, plain);
  });

  it('resolves imports, exports, enums and metadata as plain tsc does', () => {
    const project = createProject({
      'parts.ts': `export class Part {} export interface Shape {} export const enum Key { Size = 'size' }
        export const slot = Symbol('slot'); export const make = () => 5; export { shared } from './a.js';`,
      'a.ts': `import { Reflect } from 'unprivate';
        import { Key, make, Part, Shape, shared as imported, slot } from './parts.js';
        const note = (..._: unknown[]): void => {};
        export namespace Space {
          export let current: Inner;
          export class Inner { #id() { return 'inner'; } static run() { current = new Inner(); return current.#id(); } }
        }
        @note export class A {
          private [slot] = make();
          private [Key.Size] = Key.Size;
          constructor(@note private part: Part, shape: Shape) {}
          #id() { return this[slot]; }
          run() { return [shared.#id(), imported.#id(), Space.Inner.run()]; }
        }
        export let shared = new A(new Part(), {});
        export const types = (Reflect as any).getMetadata('design:paramtypes', A).map((type: Function) => type.name);
        export const visibilities = () => Reflect.on(A).members().slice(1, 3).map((member) => member.visibility);`,
      'tsconfig.json': {
        compilerOptions: {
          ...base,
          experimentalDecorators: true,
          emitDecoratorMetadata: true,
          outDir: 'out',
          plugins: [plugin],
        },
      },
    });
    project.succeed('tspc');
    const script = "const a = require('./out/a.js'); JSON.stringify([a.shared.run(), a.types, a.visibilities()])";
    const { stdout } = project.succeed('node', ['--require', require.resolve('reflect-metadata'), '-p', script]);
    assert.deepEqual(JSON.parse(stdout), [
      [5, 5, 'inner'],
      ['Part', 'Object'],
      ['private', 'private'],
    ]);
  });

  it('transforms referenced projects, and what an incremental build emits again', () => {
    const compilerOptions = { ...base, composite: true, isolatedModules: true, outDir: 'out', plugins: [plugin] };
    const project = createProject({
      'lib/a.ts': 'export class A { #a = 1 }',
      'lib/tsconfig.json': { compilerOptions },
      'app/a.ts': 'export class A { #a = 2 }',
      'app/tsconfig.json': { compilerOptions, references: [{ path: '../lib' }] },
    });
    project.succeed('tspc', ['--build', 'app']);
    project.write({ 'lib/a.ts': 'export class A { #a = 3 }' }).succeed('tspc', ['--build', 'app']);
    assert.deepEqual([read(project, 'lib/out/a.js'), read(project, 'app/out/a.js')], ['3', '2']);
  });

  it('takes "after" where #members are kept, and refuses it where they are lowered', () => {
    const build = (target, entry) => {
      const compilerOptions = { ...base, target, outDir: 'out', plugins: [{ ...plugin, ...entry }] };
      const project = createProject({ 'a.ts': 'export class A { #a = 1 }', 'tsconfig.json': { compilerOptions } });
      const { status, output } = project.run('tspc');
      return status === 0 ? read(project, 'out/a.js') : output;
    };
    assert.equal(build('es2022', { after: true }), '1');
    assert.match(
      build('es2020', { after: true }),
      /unprivate: .* with "after": tsc has already compiled #a of .*a\.ts/,
    );
    assert.match(build('es2022', { afterDeclarations: true }), /unprivate: .* with "afterDeclarations"/);
  });

  it('transforms a file that is edited under --watch', async () => {
    const project = createProject({
      'a.ts': 'export class A { #a = 1 }',
      'tsconfig.json': { compilerOptions: { ...base, outDir: 'out', plugins: [plugin] } },
    });
    const watcher = spawn('tspc', ['--watch', '--preserveWatchOutput'], { cwd: project.dir, env: project.env() });
    const built = async () => {
      for (let text = ''; !text.includes('Watching for file changes');) text += await once(watcher.stdout, 'data');
    };
    try {
      await built();
      project.write({ 'a.ts': 'export class A { #a = 22 }' });
      await built();
    } finally {
      watcher.kill();
    }
    assert.equal(read(project, 'out/a.js'), '22');
  });
});
