import assert from 'node:assert/strict';
import fs from 'node:fs';
import { Project } from '../../../support/project.js';
import { makeProject, setUp } from './set-up.js';

describe('unprivate init, for Vitest', () => {
  it('writes a config if there is none, and no other file', () => {
    const project = makeProject({ test: 'vitest' });
    const before = fs.readdirSync(project.dir);
    assert.equal(
      setUp(project).read('vitest.config.mjs'),
      `import unprivate from 'unprivate/vitest';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  plugins: [unprivate()]
});
`,
    );
    assert.deepEqual(fs.readdirSync(project.dir), [...before, 'vitest.config.mjs']);
  });

  it('keeps a new config out of a build that takes every JavaScript file', () => {
    const files = { 'tsconfig.json': { compilerOptions: { allowJs: true, outDir: 'dist' } } };
    const { scripts, read } = setUp(makeProject({ build: 'tsc', test: 'vitest run' }, files));
    assert.equal(scripts.test, 'vitest run --config .vitest.config.mjs');
    assert.match(read('.vitest.config.mjs'), /unprivate\(/);
  });

  for (const [file, before, after] of [
    [
      'vite.config.ts',
      'import react from "react" // ui\n\nexport default defineConfig(({ mode }) => ({\n\tplugins: [react()],\n}))',
      `import react from "react" // ui\nimport unprivate from "unprivate/vitest"\n\nexport default defineConfig(({ mode }) => ({\n\tplugins: [react(), unprivate()],\n}))`,
    ],
    [
      'vitest.config.cjs',
      "'use strict';\nconst plugins = [];\nmodule.exports = { plugins };",
      `'use strict';\nconst unprivate = require('unprivate/vitest');\n\nconst plugins = [unprivate()];\nmodule.exports = { plugins };`,
    ],
    [
      'vitest.config.js',
      "import { a } from 'a'; export default { plugins: [] };",
      `import { a } from 'a';\nimport unprivate from 'unprivate/vitest';\n export default { plugins: [unprivate()] };`,
    ],
    [
      'vitest.config.js',
      "import reach from 'unprivate/vite';\nexport default { plugins: [reach()] };",
      "import reach from 'unprivate/vitest';\nexport default { plugins: [reach()] };",
    ],
    ...['makeConfig({})', '{ ...shared }', '{ plugins: list() }'].map((value) => [
      'vitest.config.js',
      `export default ${value};`,
      `import { withUnprivate } from 'unprivate/vitest';\n\nexport default withUnprivate(${value});`,
    ]),
  ]) {
    it(`edits ${JSON.stringify(before)}`, () => {
      assert.equal(setUp(makeProject({ test: 'vitest run' }, { [file]: before })).read(file), after);
    });
  }

  it('edits the config that a package inherits, and does not hide it', () => {
    const member = { scripts: { test: 'vitest' }, devDependencies: { vitest: '*' } };
    const root = makeProject({}, { 'vitest.config.js': 'export default {};', 'a/package.json': member });
    setUp(new Project(root.path('a')));
    assert.deepEqual(fs.readdirSync(root.path('a')), ['package.json']);
    assert.match(root.read('vitest.config.js'), /plugins: \[unprivate\(/);
  });

  it('prints the lines for a config with nothing to wrap', () => {
    const text = "export { default } from './shared.js';";
    const { output, read } = setUp(makeProject({ test: 'vitest -c my.mts' }, { 'my.mts': text }), { status: 1 });
    assert.match(
      output,
      /my\.mts\) is not safe to edit[^]*import unprivate from 'unprivate\/vitest';\s+plugins: \[unprivate\(\)\]/,
    );
    assert.equal(read('my.mts'), text);
  });
});
