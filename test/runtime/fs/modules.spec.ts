import assert from 'node:assert/strict';
import { StreamWrapper } from 'unprivate';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { outcome, useDisk } from './support/disk.js';

describe('StreamWrapper and modules', () => {
  const disk = useDisk({
    'real.js': 'module.exports = "real";',
    'esm.mjs': 'export default "esm";',
    'node_modules/lazy/package.json': { main: 'main.js' },
    'node_modules/lazy/main.js': 'module.exports = "lazy";',
  });
  const load = (id) => createRequire(disk.path('index.js'))(id);

  it('loads real modules', async () => {
    disk.override();
    assert.deepEqual([load('lazy'), (await import(pathToFileURL(disk.path('esm.mjs')))).default], ['lazy', 'esm']);
  });

  it('imports virtual modules, afresh under a query', async function () {
    // The resolver of Node 20 keeps its own reference to the native call.
    if (Number.parseInt(process.versions.node) < 22) this.skip();
    for (const value of ['first', 'second']) {
      disk.override({ 'v.mjs': `import real from './esm.mjs'; export default real + ' ${value}';` });
      assert.equal((await import(`${pathToFileURL(disk.path('v.mjs'))}?${value}`)).default, `esm ${value}`);
    }
  });

  it('requires virtual scripts, JSON and packages', () => {
    disk.override({
      'v/index.js': 'module.exports = [require("./data"), require("../real"), require("main"), require("mapped/sub")];',
      'v/data.json': '{ "bamboo": 3 }',
      'node_modules/main': { 'package.json': '{ "main": "lib/m.js" }', 'lib/m.js': 'module.exports = "main";' },
      'node_modules/mapped': {
        'package.json': '{ "exports": { "./sub": "./s.js" } }',
        's.js': 'module.exports = "sub";',
      },
    });
    assert.deepEqual(load('./v'), [{ bamboo: 3 }, 'real', 'main', 'sub']);
  });

  it('forgets virtual modules at the release', () => {
    for (const value of ['first', 'second']) {
      const link = StreamWrapper.symlink({ path: `${value}.js` });
      const source = `module.exports = "${value}";`;
      disk.override({ 'real.js': source, [`${value}.js`]: source, 'link.js': link });
      assert.deepEqual([load('./real'), load('./link')], [value, value]);
    }
    StreamWrapper.releaseOverrides();
    assert.deepEqual([load('./real'), outcome(() => load('./second'))], ['real', 'MODULE_NOT_FOUND']);
  });
});
