import { readSnippet } from '../../support/docs.js';
import { PANDA, PANDA_JS } from '../../transformer/integrations/samples.js';
import { expectRun, HostProject, installBefore } from './installation.js';
import { describeVitestStacks } from './vitest-stacks.js';

const reachSpec = (specifier) => `
  import { Reflect } from 'unprivate';
  import { expect, it } from 'vitest';
  import { Panda } from '${specifier}';
  it('reaches in, and has the hooks', () => {
    expect(Reflect.on(Panda).getProperty('#bamboo')).toBe(1);
    expect(Symbol.for('unprivate.hooks') in globalThis).toBe(true);
  }, 60000);`;

const FILES = { 'package.json': { type: 'module' }, 'panda.ts': PANDA, 'panda.spec.ts': reachSpec('./panda.js') };

describe('unprivate/vitest', () => {
  installBefore();
  describeVitestStacks();

  it('is set up as the manual says', () => {
    const project = new HostProject({ ...FILES, 'vitest.config.ts': readSnippet('docs/vitest-and-jest.md') });
    expectRun(project.command('vitest', ['run']), 0, /Tests +1 passed/);
  });

  it('gives each project the options of the root, unless it has its own', () => {
    const project = new HostProject({
      ...FILES,
      'zoo.spec.ts': reachSpec('zoo'),
      'node_modules/zoo/package.json': { name: 'zoo', type: 'module', main: 'index.js' },
      'node_modules/zoo/index.js': PANDA_JS,
      'no-config/panda.ts': PANDA,
      'no-config/zoo.spec.ts': reachSpec('zoo'),
      'vitest.config.js': `import unprivate, { withUnprivate } from 'unprivate/vitest';
        const projects = [
          'no-config',
          { extends: true, test: { name: 'inherits', include: ['zoo.spec.ts'] } },
          { extends: true, plugins: [unprivate()], test: { name: 'own', include: ['panda.spec.ts'] } },
        ];
        export default withUnprivate(async () => ({ test: { projects } }), { include: 'zoo', exclude: 'panda.ts' });`,
    });
    expectRun(project.command('vitest', ['run']), 0, /Tests +3 passed/);
  });

  it("keeps Vitest's module cache from serving a file that was left out before", () => {
    const project = new HostProject({
      ...FILES,
      'vitest.config.js': `import unprivate from 'unprivate/vitest';
        import { version } from 'vitest/node';
        const cache = { fsModuleCache: true, fsModuleCachePath: 'node_modules/.modules' };
        export default { plugins: [unprivate({ exclude: process.env.EXCLUDE })], test: version < '5' ? { experimental: cache } : cache };`,
    });
    expectRun(project.command('vitest', ['run'], { env: { EXCLUDE: 'panda.ts' } }), 1, /Tests +1 failed/);
    expectRun(project.command('vitest', ['run']), 0, /Tests +1 passed/);
  });
});
