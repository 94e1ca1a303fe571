import assert from 'node:assert/strict';
import { installProject } from '../support/project.js';

const VERSIONS = ['4.9', '5.0', '5.9', '6', '7'];

describe("the package's declarations", () => {
  let project;

  before(function () {
    this.timeout(300_000);
    project = installProject(
      {
        '.npmrc': 'bin-links=false\n',
        'src/jar.ts': 'export class Jar { private lid = true; open(): boolean { return this.lid; } }',
      },
      VERSIONS.map((version) => `ts${version}@npm:typescript@${version}`),
    );
    const { exports } = JSON.parse(project.read('node_modules/unprivate/package.json'));
    // The transformer's types are those of the compiler API, which the project that uses it has.
    const entries = Object.keys(exports).filter((entry) => !['.', './transformer', './package.json'].includes(entry));
    project.write({
      'src/jar.spec.ts': `${entries.map((entry) => `import 'unprivate${entry.slice(1)}';`).join('\n')}
        import { createMock, Reflect, StreamWrapper, that } from 'unprivate';
        import { Jar } from './jar.js';
        export const lid: boolean = Reflect.on(Jar).getProperty('lid');
        that(createMock(Jar).open()).isEqual(true);
        StreamWrapper.setStreamOverrides({ 'a.txt': 'a' }).release();
        // @ts-expect-error
        Reflect.on(Jar).setProperty('lid', 'off');`,
    });
  });

  for (const version of VERSIONS) {
    const settings =
      parseInt(version) < 6
        ? { target: 'es5', module: 'commonjs' }
        : { target: 'es2015', module: 'esnext', moduleResolution: 'bundler' };

    it(`compile on TypeScript ${version} with lib ES2015, no DOM, no Node types and no skipLibCheck`, () => {
      const compilerOptions = { ...settings, lib: ['es2015'], types: [], strict: true, noEmit: true };
      project.write({ 'tsconfig.json': { compilerOptions, include: ['src'] } });
      const { status, output } = project.run(process.execPath, [`node_modules/ts${version}/bin/tsc`]);
      assert.deepEqual({ status, output }, { status: 0, output: '' });
    });
  }

  it('load the output of "unprivate types" on every version, with no edit of the tsconfig', () => {
    const compilerOptions = { target: 'es2022', module: 'node16', lib: ['es2022'], types: [], strict: true };
    project.write({
      'tsconfig.json': {
        compilerOptions: { ...compilerOptions, noEmit: true, skipLibCheck: true },
        include: ['typed'],
      },
      'typed/tin.ts': 'export class Tin { #beans = 2; }',
      'typed/tin.spec.ts': `import { Reflect } from 'unprivate';
        import { Tin } from './tin.js';
        export const beans: number = Reflect.on(new Tin()).getProperty('#beans');`,
    });
    const { stdout } = project.succeed(process.execPath, [
      'node_modules/unprivate/dist/transformer/cli/main.js',
      'types',
    ]);
    assert.equal(stdout, 'Wrote .unprivate/members.d.ts: 1 class.\n');
    for (const version of VERSIONS) project.succeed(process.execPath, [`node_modules/ts${version}/bin/tsc`]);
  });
});
