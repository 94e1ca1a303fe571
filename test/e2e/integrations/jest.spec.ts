import { PANDA, PANDA_JS, tsconfig } from '../../transformer/integrations/samples.js';
import { expectRun, InstalledProject, installBefore, isInstalled } from './installation.js';
import { createRunnerFiles, SAVED_FORMS_FILES } from './runner-files.js';

function runJest(config, files, options) {
  const project = new InstalledProject({ 'tsconfig.json': tsconfig(), 'jest.config.json': config, ...files });
  return project.command(
    'jest',
    ['--runInBand', '--testTimeout=60000', '--cacheDirectory', project.path('node_modules/.jest')],
    options,
  );
}

describe('unprivate/jest', () => {
  installBefore();
  const transform = { '^.+\\.[cm]?tsx?$': 'unprivate/jest' };

  it('transforms for Jest', () => {
    const files = {
      ...createRunnerFiles('jest'),
      ...SAVED_FORMS_FILES,
      'globals.spec.ts': `
        import { meal } from './keeper';
        import { expect, it, jest as runner } from '@jest/globals';
        const MEAL = 'hoisted';
        runner.unmock('./keeper').mock('./panda', () => ({ Panda: class { eat = () => MEAL; } }));
        it('hoists below the import of jest', () => expect(meal).toBe('hoisted'));
        it('imports on demand', async () => expect((await import('./keeper')).meal).toBe('hoisted'));`,
    };
    expectRun(runJest({ transform }, files), 0, /Tests: +(\d+) passed, \1 total/, /Test Suites: +5 passed/);
  });

  it('transforms ES modules, and a dependency by name', () => {
    const config = {
      transform: { '\\.ts$|/zoo/': ['unprivate/jest', { include: ['zoo'] }] },
      transformIgnorePatterns: [],
      extensionsToTreatAsEsm: ['.ts'],
    };
    const files = {
      'package.json': { type: 'module' },
      'node_modules/zoo/package.json': { type: 'module', main: 'index.js' },
      'node_modules/zoo/index.js': PANDA_JS,
      'panda.ts': PANDA,
      'esm.spec.ts': `
        import { Reflect } from 'unprivate';
        import { Panda as Theirs } from 'zoo';
        const { Panda } = await import('./panda');
        it.each([Panda, Theirs])('reaches in', (type) => expect(Reflect.on(type).getProperty('#bamboo')).toBe(1));`,
    };
    expectRun(runJest(config, files, { env: { NODE_OPTIONS: '--experimental-vm-modules' } }), 0, /Tests: +2 passed/);
  });

  it('reports a syntax error with its place', () => {
    expectRun(runJest({ transform }, { 'a.spec.ts': '\nconst a: = 1;' }), 1, 'a.spec.ts:2:10: Type expected');
  });

  for (const isolatedModules of [true, false]) {
    it(`is an AST transformer for ts-jest, ${isolatedModules ? 'file by file' : 'with a language service'}`, function () {
      if (!isInstalled('ts-jest')) this.skip();
      const options = { diagnostics: false, astTransformers: { before: ['unprivate/jest'] } };
      const files = {
        ...createRunnerFiles('jest'),
        'tsconfig.json': tsconfig({ module: 'commonjs', esModuleInterop: true, isolatedModules }),
      };
      expectRun(runJest({ transform: { '\\.ts$': ['ts-jest', options] } }, files), 0, /Tests: +(\d+) passed, \1 total/);
    });
  }
});
