import { COMPILERS, expectRun, InstalledProject, installBefore } from './integrations/installation.js';
import { describeJestStacks } from './integrations/jest-stacks.js';
import { FILES, itServesEveryProject } from './integrations/vitest-projects.js';
import { describeVitestStacks } from './integrations/vitest-stacks.js';

describe('older runners', () => {
  installBefore([
    ...COMPILERS,
    'typescript@5',
    ...['jest@29', 'ts-jest@29', 'next@15', 'react@19', 'react-dom@19'],
    ...['vitest@3', 'vite@7', '@sveltejs/vite-plugin-svelte@6', 'unplugin-swc@1'],
  ]);

  describe('Jest 29', () => describeJestStacks(['babel', 'swc', 'ts-jest', 'custom', 'uncompiled', 'next']));

  describe('Vitest 3', () => {
    describeVitestStacks();
    itServesEveryProject();

    it('serves the projects of a workspace file', () => {
      const project = new InstalledProject({
        ...FILES,
        'vitest.config.js': `import unprivate from 'unprivate/vitest';\nexport default { plugins: [unprivate()] };`,
        'vitest.workspace.json': [{ test: { name: 'listed' } }],
      });
      expectRun(project.command('vitest', ['run']), 0, 'listed', /Tests +2 passed/);
    });
  });
});
