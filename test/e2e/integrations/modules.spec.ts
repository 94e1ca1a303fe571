import { expectRun, installBefore, InstalledProject } from './installation.js';

describe('Reflect.onModule with no options', () => {
  installBefore();

  it('works beside the mocks of Jest, and says where a stub of a built-in may be out of reach', () => {
    const project = new InstalledProject({
      'jest.config.js': "module.exports = require('unprivate/jest').withUnprivate({});",
      'babel.config.json': { presets: [['@babel/preset-env', { targets: { node: 'current' } }]] },
      'src/rate.js': 'const BASE = 2; export const rate = () => BASE;',
      'src/invoice.js': "import { rate } from './rate.js'; export const total = () => rate();",
      'src/clock.js': "export const now = () => 'real';",
      'src/fake-clock.js': `function noon() { return 'noon'; }
        const clock = { now: noon };
        jest.mock('./clock.js', () => clock);`,
      'src/by-name.js': "import { hostname } from 'node:os'; export const host = () => hostname();",
      'src/by-copy.js': "import * as os from 'node:os'; export const home = () => os.homedir();",
      'a.test.js': `
        import * as os from 'node:os';
        import { Reflect } from 'unprivate';
        import './src/fake-clock.js';
        import { rate } from './src/rate.js';
        import './src/invoice.js';
        import { host } from './src/by-name.js';
        import { now } from './src/clock.js';
        jest.mock('./src/invoice.js');

        it('skips the copy that an automock has dropped', () => {
          Reflect.onModule('./src/rate.js').setProperty('BASE', 7);
          expect(rate()).toBe(7);
        });
        it('leaves a mock factory what it needs', () => {
          expect([now(), Reflect.onModule('./src/fake-clock.js').invoke('noon')]).toEqual(['noon', 'noon']);
        });
        it('stubs a built-in through a copy of its exports', () => {
          Reflect.on(os).stub('hostname', () => 'fake');
          expect([host(), os.hostname()]).toEqual(['fake', 'fake']);
        });
        it('warns of a stub that was never called', () => {
          Reflect.on(os).stub('homedir');
        });`,
    });
    expectRun(project.command('jest', ['-i']), 0, '4 passed', /"homedir" was never called/);
  });

  it('reaches an included dependency, and the source from a Vitest project in a subfolder', () => {
    const project = new InstalledProject({
      'package.json': { type: 'module' },
      'vitest.config.js': "export default { test: { projects: ['./checks'] } };",
      'checks/tsconfig.json': {},
      'checks/vitest.config.js':
        "import unprivate from 'unprivate/vitest'; export default { plugins: [unprivate({ include: ['ids'] })] };",
      'node_modules/ids/package.json': { name: 'ids', type: 'module', exports: { import: './next.js' } },
      'node_modules/ids/next.js': "export const next = () => 'real';",
      'src/ticket.js': "import { next } from 'ids'; const PREFIX = 'T'; export const ticket = () => PREFIX + next();",
      'checks/a.test.js': `
        import * as ids from 'ids';
        import { Reflect } from 'unprivate';
        import { expect, it } from 'vitest';
        import * as tickets from '../src/ticket.js';
        it('reaches both', () => {
          Reflect.onModule(ids).stub('next', () => '1');
          Reflect.onModule(tickets).setProperty('PREFIX', '#');
          expect(tickets.ticket()).toBe('#1');
        });`,
    });
    expectRun(project.command('vitest', ['run']), 0, '1 passed');
  });
});
