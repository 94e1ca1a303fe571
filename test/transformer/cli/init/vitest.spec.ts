import assert from 'node:assert/strict';
import { makeProject, setUp } from './set-up.js';

describe('unprivate init, for Vitest', () => {
  it('writes a configuration if there is none', () => {
    assert.equal(
      setUp(makeProject({ test: 'vitest' })).read('vitest.config.mts'),
      `import { defineConfig } from 'vitest/config';
import unprivate from 'unprivate/vite';

export default defineConfig({
  plugins: [unprivate()],
  test: { setupFiles: ['./unprivate.vitest.mjs'] }
});
`,
    );
  });

  for (const [file, before, after] of [
    [
      'vite.config.ts',
      `import { defineConfig } from "vite" // core

export default defineConfig(({ mode }) => ({
    plugins: [react()],
}))`,
      `/// <reference types="vitest/config" />
import { defineConfig } from "vite" // core
import unprivate from "unprivate/vite"

export default defineConfig(({ mode }) => ({
    plugins: [react(), unprivate()],
    test: { setupFiles: ["./unprivate.vitest.mjs"] },
}))`,
    ],
    [
      'vitest.config.cjs',
      `const plugins = [];\nmodule.exports = { plugins, test: { root: 'src', setupFiles: './a.js' } };`,
      `const unprivate = require('unprivate/vite');\n\nconst plugins = [unprivate()];
module.exports = { plugins, test: { root: 'src', setupFiles: ['./a.js', '../unprivate.vitest.mjs'] } };`,
    ],
    [
      'vitest.config.js',
      `import base from './base.js';\nexport default mergeConfig(base, defineConfig({ test: { globals: true } }));`,
      `import base from './base.js';\nimport unprivate from 'unprivate/vite';
export default mergeConfig(base, defineConfig({ test: { globals: true, setupFiles: ['./unprivate.vitest.mjs'] }, plugins: [unprivate()] }));`,
    ],
  ]) {
    it(`edits ${file}`, () => {
      assert.equal(setUp(makeProject({ test: 'vitest run' }, { [file]: before })).read(file), after);
    });
  }

  for (const [text, reason] of [
    ['export default makeConfig({});', 'its settings are not written out'],
    ['export default { ...shared };', '"...shared" may hold "plugins"'],
    ['export default { plugins: list() };', '"plugins" is computed'],
    ['const config = {}; config.plugins = []; export default config;', 'its settings are not written out'],
    ['export default { test: { projects: ["packages/*"] } };', 'each of its projects'],
  ]) {
    it(`says what to add to ${text}`, () => {
      const { output, read } = setUp(makeProject({ test: 'vitest -c my.mts' }, { 'my.mts': text }), { status: 1 });
      assert.ok(output.includes(`Add this to my.mts, which is not safe to edit since ${reason}`), output);
      assert.match(output, /import unprivate from 'unprivate\/vite';\s+plugins: \[unprivate\(\)\]/);
      assert.equal(read('my.mts'), text);
    });
  }
});
