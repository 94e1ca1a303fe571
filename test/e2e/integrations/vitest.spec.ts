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
});

describe('unprivate/vitest in watch mode', () => {
  installBefore();

  it('opens a module that a test comes to name', () => {
    const spec = (body) => `import { Reflect } from 'unprivate'; import { it } from 'vitest'; import './tax.js';
      it('looks', () => console.log(${body}), 60000);`;
    const project = new InstalledProject({
      'package.json': { type: 'module' },
      'tax.js': 'const TAX = 2;\nexport {};',
      'tax.spec.js': spec("'first run'"),
      'next.txt': spec("'tax=' + Reflect.onModule('./tax.js').getProperty('TAX')"),
      'vitest.config.js': "import unprivate from 'unprivate/vitest'; export default { plugins: [unprivate()] };",
      // It tells the watcher of the edit by itself, so as not to depend on the timing of the system's events.
      'watch.js': `import { copyFileSync } from 'node:fs';
        import { resolve } from 'node:path';
        import { createVitest } from 'vitest/node';
        const vitest = await createVitest('test', { watch: true });
        await vitest.start();
        await vitest.vite.watcher.unwatch('tax.spec.js');
        copyFileSync('next.txt', 'tax.spec.js');
        vitest.vite.watcher.emit('all', 'change', resolve('tax.spec.js'));
        vitest.invalidateFile(resolve('tax.spec.js'));
        await vitest.runTestSpecifications(await vitest.globTestSpecifications());
        process.exit();`,
    });
    expectRun(project.node(['watch.js']), 0, 'first run', 'tax=2');
  });
});
