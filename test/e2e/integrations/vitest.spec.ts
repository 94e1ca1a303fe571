import { readSnippet } from '../../support/docs.js';
import { expectRun, InstalledProject, installBefore } from './installation.js';
import { FILES, itServesEveryProject } from './vitest-projects.js';
import { describeVitestStacks } from './vitest-stacks.js';

describe('unprivate/vitest', () => {
  installBefore();
  describeVitestStacks();
  itServesEveryProject();

  it('is set up as the manual says', () => {
    const project = new InstalledProject({ ...FILES, 'vitest.config.ts': readSnippet('docs/vitest-and-jest.md') });
    expectRun(project.command('vitest', ['run']), 0, /Tests +2 passed/);
  });

  it("keeps Vitest's module cache from serving a file that was left out before", () => {
    const project = new InstalledProject({
      ...FILES,
      'vitest.config.js': `import unprivate from 'unprivate/vitest';
        import { version } from 'vitest/node';
        const cache = { fsModuleCache: true, fsModuleCachePath: 'node_modules/.modules' };
        export default { plugins: [unprivate({ exclude: process.env.EXCLUDE })], test: version < '5' ? { experimental: cache } : cache };`,
    });
    expectRun(project.command('vitest', ['run'], { env: { EXCLUDE: 'panda.ts' } }), 1, /Tests +1 failed/);
    expectRun(project.command('vitest', ['run']), 0, /Tests +2 passed/);
  });
});
