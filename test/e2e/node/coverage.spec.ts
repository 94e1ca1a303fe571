import assert from 'node:assert/strict';
import path from 'node:path';
import { tsconfig } from '../../transformer/integrations/samples.js';
import { expectRun } from '../integrations/installation.js';
import { installLoadersBefore, LoaderProject, locateCommand } from './installation.js';

const TILL = `export class Till {
  static #opened = 0;
  #cents = Math.round(0.2);
  private notes: string[] = [];

  constructor(readonly name: string) {
    Till.#opened++;
  }

  #round(cents: number): number {
    return cents > 0 ? Math.round(cents) : 0;
  }

  add(cents: number): number {
    return (this.#cents += this.#round(cents));
  }

  unused(): void {
    this.notes.push('never');
  }
}

export const RATE = 2;
`;

const FILES = {
  'src/till.ts': TILL,
  'src/main.ts': `import { Till } from './till';\nconsole.log(new Till('a').add(2), /unprivate/.test(String(Till)));`,
  'babel.config.json': { presets: [['@babel/env', { targets: { node: 20 } }], '@babel/typescript'] },
  'babel.cjs': `require('@babel/register')({ extensions: ['.ts'], cache: false });`,
};

/** The covered and total lines, functions and branches of the class's file, and the path that it is reported by. */
function measure(project, tool, args, isRewritten) {
  const options = ['--reporter=json-summary', '--include=src/**', '--include=dist/**'];
  const run = project.command(tool, [...options, process.execPath, ...args]);
  expectRun(run, 0, `2 ${isRewritten}`);
  const summary = Object.entries(JSON.parse(project.read('coverage/coverage-summary.json')));
  const [file, counts] = summary.find(([name]) => name.includes('till'));
  const figures = ['lines', 'functions', 'branches'].map((kind) => `${counts[kind].covered}/${counts[kind].total}`);
  return [path.relative(project.dir, file), ...figures];
}

describe('coverage under unprivate/register', () => {
  installLoadersBefore();

  const US = ['--require', 'unprivate/register'];
  const TS_NODE = ['--require', 'ts-node/register/transpile-only'];
  const create = (options) =>
    new LoaderProject({
      ...FILES,
      'tsconfig.json': tsconfig({ module: 'commonjs', outDir: 'dist', types: [], ...options }, { include: ['src'] }),
    });

  it("is the same in c8 with Node's type stripping", function () {
    if (!process.features.typescript) this.skip();
    const project = create({}).write({
      'package.json': { type: 'module' },
      'src/till.ts': TILL.replace('readonly ', ''),
      'src/main.ts': FILES['src/main.ts'].replace('./till', './till.ts'),
    });
    const args = ['--experimental-strip-types', 'src/main.ts'];
    assert.deepEqual(measure(project, 'c8', [...US, ...args], true), measure(project, 'c8', args, false));
  });

  it("warns when Node's own coverage would not follow source maps", () => {
    const project = create({});
    const args = ['--experimental-test-coverage', ...US, '--test', 'src/main.ts'];
    assert.match(project.node(args).output, /Add --enable-source-maps/);
    assert.doesNotMatch(project.node(['--enable-source-maps', ...args]).output, /Add --enable-source-maps/);
  });

  for (const tool of ['c8', 'nyc']) {
    for (const [name, loader] of Object.entries({
      tsx: ['--require', 'tsx/cjs'],
      'ts-node': TS_NODE,
      '@swc-node/register': ['--require', '@swc-node/register'],
      '@babel/register': ['--require', './babel.cjs'],
    })) {
      it(`is the same in ${tool} with ${name}`, () => {
        const project = create({ sourceMap: true });
        const expected = measure(project, tool, [...loader, 'src/main.ts'], false);
        assert.deepEqual(measure(project, tool, [...loader, ...US, 'src/main.ts'], true), expected);
        if (loader === TS_NODE) assert.deepEqual(measure(project, tool, [...US, 'src/main.ts'], true), expected);
      });
    }

    for (const sourceMap of [true, false]) {
      it(`is the same in ${tool} after tsc, ${sourceMap ? 'with' : 'without'} source maps`, () => {
        const project = create({ sourceMap });
        project.succeed(process.execPath, [locateCommand('tsc'), '--noCheck']);
        const expected = measure(project, tool, ['dist/main.js'], false);
        assert.deepEqual(measure(project, tool, [...US, 'dist/main.js'], true), expected);
      });
    }
  }
});
