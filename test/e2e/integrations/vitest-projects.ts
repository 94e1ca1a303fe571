import { PANDA, PANDA_JS } from '../../transformer/integrations/samples.js';
import { expectRun, InstalledProject } from './installation.js';

/** Two tests. The second passes only if the hooks have ended the first. */
export const reachSpec = (specifier) => `
  import { Reflect } from 'unprivate';
  import { expect, it } from 'vitest';
  import { Panda } from '${specifier}';
  it('stubs', () => {
    Reflect.on(Panda).stub('#chew', () => 'spat');
    expect(new Panda().eat()).toBe('spat 1');
  }, 60000);
  it('has the stub undone', () => expect(new Panda().eat()).toBe('chewed 1'));`;

export const FILES = {
  'package.json': { type: 'module' },
  'panda.ts': PANDA,
  'panda.spec.ts': reachSpec('./panda.js'),
};

export function itServesEveryProject() {
  it('gives each project the options of the root, unless it has its own', () => {
    const project = new InstalledProject({
      ...FILES,
      'zoo.spec.ts': reachSpec('zoo'),
      'node_modules/zoo/package.json': { name: 'zoo', type: 'module', main: 'index.js' },
      'node_modules/zoo/index.js': PANDA_JS,
      'no-config/again.spec.ts': reachSpec('zoo'),
      'no-config/page.spec.ts': `// @vitest-environment happy-dom\n${reachSpec('zoo')}`,
      'no-config/zoo.spec.ts': reachSpec('zoo'),
      'vitest.config.js': `import unprivate, { withUnprivate } from 'unprivate/vitest';
        const projects = [
          'no-config',
          { extends: true, test: { name: 'inherits', include: ['zoo.spec.ts'] } },
          { extends: true, plugins: [unprivate()], test: { name: 'own', include: ['panda.spec.ts'] } },
        ];
        export default withUnprivate(async () => ({ test: { projects } }), { include: 'zoo', exclude: 'panda.ts' });`,
    });
    expectRun(project.command('vitest', ['run', '--no-isolate', '--no-file-parallelism']), 0, /Tests +10 passed/);
  });
}
