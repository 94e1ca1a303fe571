import assert from 'node:assert/strict';
import { PANDA, PANDA_JS, tsconfig } from '../../transformer/integrations/samples.js';
import { expectRun, InstalledProject, installBefore } from './installation.js';
import { createRunnerFiles, SAVED_FORMS_FILES } from './runner-files.js';

function createProject(files, options = '') {
  return new InstalledProject({
    'package.json': { type: 'module' },
    'tsconfig.json': tsconfig({ jsx: 'react', jsxFactory: 'h' }),
    'vite.config.ts': `
      import unprivate from 'unprivate/vite';
      import { defineConfig } from 'vitest/config';
      export default defineConfig({
        plugins: [unprivate(${options})],
        test: { globals: true, testTimeout: 60000 },
        build: { lib: { entry: 'panda.ts', formats: ['es'], fileName: 'out' }, minify: false },
      });`,
    ...files,
  });
}

describe('unprivate/vite', () => {
  installBefore();

  it('transforms for Vitest', () => {
    const files = {
      ...createRunnerFiles('vi'),
      ...SAVED_FORMS_FILES,
      'view.tsx': `${PANDA}const h = (tag: string) => tag;\nexport const view = <b />;`,
      'plain.js': PANDA_JS,
      'left-out.ts': PANDA,
      'node_modules/zoo/package.json': { name: 'zoo', type: 'module', main: 'index.js' },
      'node_modules/zoo/index.js': PANDA_JS,
      'kinds.spec.ts': `
        import { Reflect } from 'unprivate';
        import { Panda as Theirs } from 'zoo';
        import { Panda as LeftOut } from './left-out';
        import text from './panda.ts?raw';
        import { Panda as Plain } from './plain.js';
        import { Panda, view } from './view';
        it.each([Panda, Plain, Theirs])('reaches in', (type) => expect(Reflect.on(type).getProperty('#bamboo')).toBe(1));
        it('adds no hooks', () => expect(Symbol.for('unprivate.hooks') in globalThis).toBe(false));
        it('leaves JSX to Vite', () => expect(view).toBe('b'));
        it('leaves raw imports alone', () => expect(text).toBe(${JSON.stringify(PANDA)}));
        it('obeys exclude', () => expect(() => Reflect.on(LeftOut).getProperty('#bamboo')).toThrow('transformer'));`,
    };
    const project = createProject(files, `{ include: ['zoo'], exclude: 'left-out.ts' }`);
    expectRun(project.command('vitest', ['run']), 0, /Tests +(\d+) passed \(\1\)/, /Test Files +5 passed/);
  });

  it('leaves a syntax error for Vite to report', () => {
    const project = createProject({ 'a.spec.ts': 'class A {}\nconst a: = 1;' });
    expectRun(project.command('vitest', ['run']), 1, /a\.spec\.ts:2:(9|10)/);
  });

  it('stays off in vite build, even one that a test starts', () => {
    const project = createProject({ 'panda.ts': PANDA });
    expectRun(project.command('vite', ['build'], { env: { VITEST: 'true' } }), 0);
    assert.match(project.read('dist/out.js'), /chewed/);
    assert.doesNotMatch(project.read('dist/out.js'), /unprivate/);
  });

  it('is typed as a plugin, in an ES module and in CommonJS', () => {
    const config = `
      import unprivate from 'unprivate/vite';
      import withHooks, { withUnprivate } from 'unprivate/vitest';
      import type { PluginOption, UserConfig } from 'vite' with { 'resolution-mode': 'import' };
      export const plugins: PluginOption[] = [unprivate(), unprivate({ include: ['src'], tsconfig: 'a.json' })];
      plugins.push(withHooks({ modules: true }));
      export const config: UserConfig = withUnprivate({ plugins });
      // @ts-expect-error
      unprivate({ includes: [] });`;
    const project = new InstalledProject({
      'tsconfig.json': tsconfig({ strict: true, noEmit: true, skipLibCheck: true, types: [] }),
      'a.mts': config,
      'b.cts': config,
    });
    expectRun(project.command('tsc'), 0);
  });
});
