import { linkProject } from '../../support/project.js';
import assert from 'node:assert/strict';

const FILES = {
  'package.json': {},
  'src/slug.js': 'module.exports = function (text) { return text.toLowerCase(); };',
  'src/send.js': "function send() { return 'real'; }\nmodule.exports = send;",
  'src/config.js':
    'const LIMIT = 3, SAME = 3;\nmodule.exports = { LIMIT, SAME, max: LIMIT, read() { return LIMIT; } };',
  'src/index.js': "module.exports = { ...require('./config'), cap: require('./config').LIMIT };",
  'src/whole.js': "module.exports = require('./inner');",
  'src/inner.js': 'const HIDDEN = 1;\nexports.read = () => HIDDEN;',
  'src/direct.js': "const { LIMIT: own, SAME, read } = require('./config');\nexports.all = () => [own, SAME, read()];",
  'src/indirect.js':
    "const all = require('./index');\nconst { LIMIT } = all, cap = all.cap;\nexports.all = () => [LIMIT, cap];",
  'src/equal.js': 'exports.LIMIT = 3;',
  'src/unrelated.js': "const { LIMIT } = require('./equal');\nexports.read = () => LIMIT;",
  'src/importer.mjs':
    "import { LIMIT } from './config.js';\nimport slug from './slug.js';\nexport const all = () => [LIMIT, slug('A')];",
  'src/hooks.js':
    "const ignore = () => 'real';\nconst onOpen = ignore, onClose = ignore;\nmodule.exports = { onOpen, onClose, a: ignore, b: ignore };",
  'src/guarded.js':
    "'use strict'\nconst PORT = 80;\nexports.port = () => PORT;\nif (require.main !== module) return;\nconst LATE = 1;",
  'src/frozen.js': 'const rate = () => 1;\nmodule.exports = Object.freeze({ rate, FEE: 2 });',
  'src/odd.js': `const UNIT = 010;\nclass Money { #cents = UNIT; same(other) { return this.#cents === other?.#cents; } }
    module.exports = { Money, page: () => ${Array(10_000).fill('UNIT + "<p class=a>"').join(' +\n')} };`,
};

const SPEC = `
  const assert = require('node:assert/strict');
  const { it } = require('node:test');
  const { Reflect } = require('unprivate');
  const load = (name) => require('./src/' + name);

  it('module.exports = function', async () => {
    const [slug, send, importer] = [load('slug'), load('send'), await import('./src/importer.mjs')];
    Reflect.onModule('./src/slug').stub('default', () => 'fake');
    Reflect.onModule(await import('./src/send.js')).stub('send', () => 'fake');
    assert.deepEqual([slug('A'), load('slug')('A'), importer.all()[1], send(), load('send')()], Array(5).fill('fake'));
    assert.equal(Reflect.onModule(send).getProperty('default'), load('send'));
  });
  it('a constant, in every copy and nowhere else', async () => {
    const [direct, indirect, unrelated] = ['direct', 'indirect', 'unrelated'].map(load);
    const importer = await import('./src/importer.mjs');
    Reflect.onModule(require('./src/config')).setProperty('LIMIT', 9);
    assert.deepEqual([direct.all(), indirect.all(), importer.all()[0]], [[9, 3, 9], [9, 9], 9]);
    assert.deepEqual([load('config').max, load('config').SAME, unrelated.read()], [9, 3, 3]);
    assert.throws(() => Reflect.onModule(['.', 'src', 'unrelated'].join('/')), /not covered/);
  });
  it('a method of the exports', () => {
    Reflect.onModule(require('./src/config')).stub('read', () => 0);
    assert.deepEqual(load('direct').all(), [3, 3, 0]);
  });
  it('an index that passes all on', () => {
    Reflect.onModule(require('./src/whole')).setProperty('HIDDEN', 2);
    assert.equal(Reflect.onModule('./src/whole').invoke('read'), 2);
  });
  it('equal values', () => {
    const hooks = require('./src/hooks');
    for (const name of ['onOpen', 'a']) Reflect.onModule(hooks).stub(name, () => 'fake');
    assert.deepEqual(Object.values(hooks).map((hook) => hook()), ['fake', 'real', 'fake', 'real']);
  });
  it('an early return', () => {
    const module = Reflect.onModule(require('./src/guarded')).setProperty('PORT', 1);
    assert.deepEqual([load('guarded').port(), module.snapshot()], [1, { PORT: 1 }]);
    assert.throws(() => module.getProperty('LATE'), /did not get as far/);
  });
  it('frozen exports', () => {
    const frozen = require('./src/frozen');
    Reflect.onModule(frozen).stub('rate', () => 5);
    assert.equal(frozen.rate(), 5);
    assert.throws(() => Reflect.onModule(frozen).setProperty('FEE', 0), /frozen/);
  });
  it('what only Node parses', () => {
    const odd = require('./src/odd');
    assert.equal(Reflect.on(new odd.Money()).getProperty('#cents'), 8);
    Reflect.onModule(odd).setProperty('UNIT', '');
    assert.equal(odd.page().length, 110000);
  });
  it('is all undone', () => {
    assert.deepEqual([load('slug')('A'), load('send')(), load('indirect').all(), load('whole').read()], ['a', 'real', [3, 3], 1]);
  });`;

describe('Reflect.onModule in a CommonJS project with no options', () => {
  it('reaches every form of export, and every copy', () => {
    const args = ['--import', 'unprivate/node-test', '--test-reporter=tap', 'all.spec.js'];
    const { stdout, stderr } = linkProject({ ...FILES, 'all.spec.js': SPEC }).succeed(process.execPath, args);
    assert.match(stdout, /# pass 9/);
    assert.doesNotMatch(stderr, /Warning from/);
  });
});
