import { linkProject } from '../../support/project.js';

const consumer = `
import { afterEach } from 'node:test';
import { backgroundTask, finishTest, getEnvOrSkip, restorer, rewriteProperty, trapThrowable } from 'unprivate';
import { mochaHooks } from 'unprivate/mocha';
import Reporter = require('unprivate/reporter');

class Config {
  private static retries = 3;
  static #hidden = 1;
  private mode = 'live';
}
afterEach(finishTest);
const retries: number = rewriteProperty(Config, 'retries', (old) => old + 1).get();
rewriteProperty(Config, '#hidden', (old) => old + 1).set(2);
rewriteProperty(process.env, 'NAME', () => 'value');
// @ts-expect-error
rewriteProperty(new Config(), 'mode', () => 3);
restorer(process.chdir, ['a'], ['b'])();
// @ts-expect-error
restorer(process.chdir, [1]);
const sum: Promise<number> = backgroundTask(async (a, b) => a + b, 1, 2).result;
// @ts-expect-error
backgroundTask((a: number) => a, 'text');
trapThrowable(TypeError);
trapThrowable((error) => error.code === 'ENOENT');
const text: string = getEnvOrSkip('NAME');
export { mochaHooks, Reporter };
`;

describe('the types of the lifecycle helpers', () => {
  it('follow the arguments', () => {
    const compilerOptions = {
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      module: 'node16',
      target: 'es2022',
      lib: ['es2022'],
      types: ['node'],
    };
    const project = linkProject({ 'consumer.ts': consumer, 'tsconfig.json': { compilerOptions } }, [
      'typescript',
      '@types/node',
    ]);
    project.succeed('tsc');
  });
});
