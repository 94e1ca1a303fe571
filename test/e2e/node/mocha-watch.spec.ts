import { spawn } from 'node:child_process';
import { setTimeout as delay } from 'node:timers/promises';
import { IMPORTS, PANDA, tsconfig } from '../../transformer/integrations/samples.js';
import { installLoadersBefore, LoaderProject, locateCommand } from './installation.js';

/** Resolves when a process has printed the text. */
function waitFor(child, text) {
  let output = '';
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`Missing: ${text}\n${output}`)), 40_000);
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => (output += chunk).includes(text) && resolve(clearTimeout(timer)));
    }
  });
}

describe('mocha --watch with unprivate/register', () => {
  installLoadersBefore();

  for (const type of ['commonjs', 'module']) {
    it(`reruns a ${type} project with each edit, also one that names a new module`, async () => {
      const project = new LoaderProject({
        'package.json': { type },
        'tsconfig.json': tsconfig(),
        '.mocharc.json': { require: 'unprivate/register', spec: '*.spec.ts', 'watch-files': ['**/*.ts'] },
        'panda.ts': PANDA,
        'panda.spec.ts': `${IMPORTS}import { Panda } from './panda.js';
          it('reads', () => console.log('bamboo=' + Reflect.on(Panda).getProperty('#bamboo')));`,
      });
      const child = spawn(process.execPath, [locateCommand('mocha'), '--watch'], {
        cwd: project.dir,
        env: project.env(),
      });
      try {
        for (const count of [1, 2, 3]) {
          const ran = Promise.all([waitFor(child, `bamboo=${count}`), waitFor(child, 'waiting for changes')]);
          if (count > 1) project.write({ 'panda.ts': PANDA.replace('= 1', `= ${count}`) });
          await ran;
          // The watcher drops a change that closely follows another.
          await delay(300);
        }
        const named = waitFor(child, 'module=function');
        project.write({
          'panda.spec.ts': `${IMPORTS}import './panda.js';
            it('names', () => console.log('module=' + typeof Reflect.onModule('./panda.js').getProperty('Panda')));`,
        });
        await named;
      } finally {
        child.kill('SIGKILL');
      }
    });
  }
});
