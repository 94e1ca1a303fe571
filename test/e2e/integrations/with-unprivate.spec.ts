import ts from 'typescript';
import { readBlocks } from '../../support/docs.js';
import { CHOKE_PLACE, PANDA, PANDA_JS, tsconfig } from '../../transformer/integrations/samples.js';
import { inFolders } from './before-and-after.js';
import { expectRun, InstalledProject, installBefore, isInstalled } from './installation.js';
import { BABEL_PRESETS, describeJestStacks } from './jest-stacks.js';

const runJest = (project, options) =>
  project.command(
    'jest',
    ['-i', '--testTimeout=60000', '--cacheDirectory', project.path('node_modules/.jest')],
    options,
  );

const REACH = `it('reaches in, and has the hooks', () => {
  expect(Reflect.on(Panda).getProperty('#bamboo')).toBe(1);
  expect(Symbol.for('unprivate.hooks') in globalThis).toBe(true);
});`;

describe('withUnprivate of unprivate/jest', () => {
  installBefore();
  describeJestStacks(['babel', 'swc', 'ts-jest', 'custom', 'uncompiled']);

  it("has an equivalent in JSON, whose cache follows Babel's config and our own", () => {
    const defineWho = (
      who,
    ) => `const who = () => ({ visitor: { StringLiteral({ node }) { if (node.value === 'WHO') node.value = '${who}'; } } });
      module.exports = { presets: ${JSON.stringify(BABEL_PRESETS)}, plugins: [[who, { who: '${who}' }]] };`;
    const project = new InstalledProject({
      'jest.config.json': {
        transform: { '\\.ts$': ['unprivate/jest', { transformer: 'babel-jest' }] },
        setupFilesAfterEnv: ['unprivate/jest-setup'],
      },
      'tsconfig.json': tsconfig({ plugins: [{ transform: 'unprivate/transformer', exclude: 'panda.ts' }] }),
      'babel.config.js': defineWho('Mei'),
      'panda.ts': PANDA,
      'a.spec.ts': `import { Reflect } from 'unprivate';
        import { Panda } from './panda';
        class Name { static value = 'WHO'; }
        it('is compiled anew', () => expect(Name.value).toBe('Po'));${REACH}`,
    });
    expectRun(runJest(project), 1, /Tests: +2 failed/);
    project.write({ 'tsconfig.json': tsconfig(), 'babel.config.js': defineWho('Po') });
    expectRun(runJest(project), 0, /Tests: +2 passed/);
  });

  it('is set up in JSON as the manual says', function () {
    if (!isInstalled('ts-jest')) this.skip();
    const blocks = readBlocks('docs/vitest-and-jest.md').filter(({ language }) => language === 'json');
    const folders = Object.fromEntries(blocks.map(({ code }, index) => [index, { 'jest.config.json': code }]));
    const project = new InstalledProject({
      'jest.config.json': { projects: Object.keys(folders) },
      ...inFolders(folders, {
        'tsconfig.json': tsconfig({ module: 'commonjs', isolatedModules: true }),
        'panda.ts': PANDA,
        'a.spec.ts': `import { Reflect } from 'unprivate';\nimport { Panda } from './panda';\n${REACH}`,
      }),
    });
    expectRun(runJest(project), 0, /Tests: +2 passed/);
  });

  it('keeps the stack traces of generated JavaScript in its sources', () => {
    const compiled = ts.transpileModule(PANDA, {
      fileName: 'panda.ts',
      compilerOptions: { target: 'es2022', module: 'commonjs', inlineSourceMap: true },
    });
    const files = {
      'panda.js': compiled.outputText,
      'a.spec.js': `const { Reflect } = require('unprivate');
        const { Panda } = require('./panda');${REACH}
        it('maps', () => { try { new Panda().choke(); } catch ({ stack }) { expect(stack).toContain('${CHOKE_PLACE}'); } });`,
    };
    const project = new InstalledProject({
      ...inFolders({ babel: {}, uncompiled: {} }, files),
      'jest.config.js': `const projects = [{ rootDir: 'babel' }, { rootDir: 'uncompiled', transform: {} }];
        module.exports = require('unprivate/jest').withUnprivate({ projects });`,
    });
    expectRun(runJest(project), 0, /Tests: +4 passed/);
  });

  it('serves ES modules, a dependency, and a root config that is one of its own projects', () => {
    const project = new InstalledProject({
      'package.json': { type: 'module' },
      'jest.config.js': `import { withUnprivate } from 'unprivate/jest';
        const config = { projects: ['<rootDir>'], transform: { '\\\\.ts$': '@swc/jest' }, extensionsToTreatAsEsm: ['.ts'], transformIgnorePatterns: ['node_modules/(?!zoo)'] };
        export default withUnprivate(async () => config, { include: 'zoo' });`,
      'node_modules/zoo/package.json': { type: 'module', main: 'index.js' },
      'node_modules/zoo/index.js': PANDA_JS,
      'panda.ts': PANDA,
      'a.spec.ts': `import { Reflect } from 'unprivate';
        for (const { Panda } of [await import('./panda'), await import('zoo')]) ${REACH}`,
    });
    expectRun(runJest(project, { env: { NODE_OPTIONS: '--experimental-vm-modules' } }), 0, /Tests: +2 passed/);
  });
});
