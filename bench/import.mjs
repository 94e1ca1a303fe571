import { execFileSync } from 'node:child_process';
import { compile } from './support/compile.mjs';

/** Times a script in a new process, which has loaded nothing else. */
function timeScript(script) {
  const timed = `const start = performance.now(); ${script}; console.log(performance.now() - start);`;
  const args = ['--input-type=module', '--eval', timed];
  return Number(execFileSync(process.execPath, args, { cwd: import.meta.dirname, encoding: 'utf8' }));
}

export default [
  {
    name: "`import 'unprivate'` and a first `Reflect.on`",
    target: 0.5,
    runs: 15,
    variants: {
      unprivate: async () => {
        const code = await compile('class Panda { #bamboo = 3 }');
        return timeScript(`${code}; (await import('unprivate')).Reflect.on(Panda).getProperty('#bamboo')`);
      },
      sinon: () => timeScript("await import('sinon')"),
    },
  },
];
