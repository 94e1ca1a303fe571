import assert from 'node:assert/strict';
import fc from 'fast-check';
import { arbitraryProject } from './arbitrary-module.js';
import { chooseRuns } from './class-properties.js';
import { ModuleProject, SET_UPS } from './module-project.js';

/** What an importer can see of a module. The text of a class is not kept. */
async function observe(project, keepsDefault) {
  const namespace = await project.load('main.js');
  const describe = (value) =>
    typeof value === 'function'
      ? [
          value.name,
          value.length,
          String(value)
            .replace(/^class[^]*/, '')
            .replace(/\s+/g, ' '),
        ]
      : value;
  return Object.keys(namespace).map((name) => [
    name,
    name === 'default' && !keepsDefault ? typeof namespace[name] : describe(namespace[name]),
  ]);
}

describe('generated modules', () => {
  for (const setUp of SET_UPS) {
    it(`behave as they do without the option "modules": ${setUp.title}`, async () => {
      const property = fc.asyncProperty(
        arbitraryProject,
        fc.constantFrom('es2020', 'es2022'),
        async (files, target) => {
          // esbuild gives `export default <expression>` no temporal dead zone. The language does, and so do we.
          if (
            setUp.title.includes('text') &&
            !files['main.ts'].includes('function named') &&
            !files['main.ts'].includes('default async')
          ) {
            files = { ...files, 'cycle.ts': files['cycle.ts'].replace(',"default"', '') };
          }
          // Known limits: the name that a compiler makes up for a default export, and the text of one that stays hoisted.
          const isHoisted = /cycle[^]*default async/.test(files['main.ts']);
          const keepsDefault =
            !isHoisted &&
            (setUp.title.includes('syntax-tree') || !/export default (\(|class|async)/.test(files['main.ts']));
          const expected = await observe(new ModuleProject(setUp, files, { target, plain: true }), keepsDefault);
          assert.deepEqual(await observe(new ModuleProject(setUp, files, { target }), keepsDefault), expected);
        },
      );
      await fc.assert(property, chooseRuns(20));
    });
  }
});
