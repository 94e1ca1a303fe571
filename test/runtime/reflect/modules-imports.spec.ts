import assert from 'node:assert/strict';
import os from 'node:os';
import { finishTest, Reflect } from 'unprivate';
import { ModuleProject, SET_UPS } from '../../transformer/module-project.js';
import { collectWarnings } from './module-support.js';

const SOURCES = {
  'parts.tsx': `
    export let level = 1;
    export const raise = () => level++;
    export const Badge = () => 'badge';
    export const tag = (parts) => parts[0];
    export class Clock { now() { return 'real'; } }
    export interface Shape {}
    export const early = () => 'early', unnamed = () => 'unnamed';
    export default () => 'default';`,
  'user.tsx': `
    import * as system from 'node:os';
    import { hostname } from 'node:os';
    import fallback, { Badge, Clock, early, level, Shape, tag as quote, unnamed } from './parts.js';
    const h = (type, _props, ...children) => [typeof type === 'string' ? type : type(), ...children];
    const atLoad = early(), copies = { quote };
    class Holder { host = hostname; }
    export const read = (shape?: Shape) => ({ level, host: hostname(), os: system.type(), text: quote\`real\`, other: fallback?.() });
    export const shadow = (level) => { function hostname() { return 'own'; } return [level, hostname(), unnamed()]; };
    export const build = () => [new Clock().now(), new (class extends Clock {})().now(), new Holder().host()];
    export const render = () => <p><Badge /><Badge>{<Badge />}</Badge></p>;`,
  'uncovered.ts': "import { hostname } from 'node:os'; export const name = () => hostname();",
};
const NAMES = ['system', 'hostname', 'fallback', 'Badge', 'Clock', 'early', 'level', 'quote', 'Shape'];

for (const setUp of SET_UPS) {
  describe(`an import, for ${setUp.title},`, () => {
    let parts, user, other, module;
    before(async () => {
      const project = new ModuleProject(setUp, SOURCES, { names: NAMES, jsx: 'react', jsxFactory: 'h' });
      [parts, user, other] = await Promise.all(
        ['parts.js', 'user.js', 'uncovered.js'].map((name) => project.load(name)),
      );
      module = Reflect.onModule(user);
    });
    afterEach(() => finishTest());

    it('is replaced in one importer, whatever its form, until the test ends', async () => {
      const real = user.read();
      const hostname = module.stub('hostname', () => 'host');
      module.stub('fallback', () => 'fake');
      module.setProperties({ level: 7, system: { type: () => 'plan9' } });
      assert.match(
        await collectWarnings(() => module.stub('quote', () => 'quoted')),
        /"quote" of user\.tsx was copied/,
      );
      assert.deepEqual(user.read(), { level: 7, host: 'host', os: 'plan9', text: 'quoted', other: 'fake' });
      assert.deepEqual([other.name(), parts.level, parts.default()], [os.hostname(), real.level, 'default']);
      assert.deepEqual([user.shadow(0), hostname.calls], [[0, 'own', 'unnamed'], [[]]]);
      await finishTest();
      assert.deepEqual(user.read(), real);
    });

    it('stays a live binding', async () => {
      module.setProperty('level', 0);
      parts.raise();
      await finishTest();
      parts.raise();
      assert.deepEqual([user.read().level, module.getProperty('level')], [parts.level, parts.level]);
    });

    it('is replaced after new and extends, in a field, and as a JSX tag', () => {
      assert.deepEqual(user.render(), ['p', ['badge'], ['badge', ['badge']]]);
      module.setProperty(
        'Clock',
        class {
          now() {
            return 'fake';
          }
        },
      );
      module.stub('hostname', () => 'host');
      module.stub('Badge', () => 'fake');
      assert.deepEqual(
        [user.build(), user.render()],
        [
          ['fake', 'fake', 'host'],
          ['p', ['fake'], ['fake', ['fake']]],
        ],
      );
    });

    it('says why it cannot be replaced', () => {
      assert.throws(() => module.stub('early'), /only while it loads/);
      assert.throws(() => module.stub('unnamed'), /Reflect\.onModule\(module\)\.stub\('unnamed'\);/);
      assert.throws(() => module.stub('Shape'), /neither declares nor uses "Shape"/);
      assert.throws(() => module.stub('tag'), /It imports that name as "quote"/);
    });

    it("sees a stub on Node's own module, by name too", async () => {
      Reflect.on(await import('node:os')).stub('hostname', () => 'host');
      Reflect.on(require('node:os')).stub('type', () => 'plan9');
      assert.deepEqual([other.name(), user.read().host], ['host', 'host']);
      await finishTest();
      assert.deepEqual([other.name(), user.read().os], [os.hostname(), os.type()]);
    });
  });
}
