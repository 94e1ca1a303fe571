import assert from 'node:assert/strict';
import fc from 'fast-check';
import { finishTest, Reflect } from 'unprivate';
import { collectWarnings } from '../runtime/reflect/module-support.js';
import { arbitraryCalls } from './arbitrary-calls.js';
import { arbitraryProject } from './arbitrary-module.js';
import { chooseRuns } from './class-properties.js';
import { ModuleProject, SET_UPS } from './module-project.js';

/** What an importer can see of a module. The text of a function or a class is not kept. */
async function observe(project, keepsDefault) {
  const namespace = await project.load('main.js');
  const describe = (value) =>
    typeof value === 'function' ? [value.name, value.length, value[Symbol.toStringTag]] : value;
  return Object.keys(namespace).map((name) => [
    name,
    name === 'default' && !keepsDefault ? typeof namespace[name] : describe(namespace[name]),
  ]);
}

describe('generated modules', () => {
  for (const setUp of SET_UPS) {
    it(`behave as they do when they are not covered: ${setUp.title}`, async () => {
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
          // A known limit: the name that a compiler makes up for a default export.
          const keepsDefault =
            setUp.title.includes('syntax-tree') || !/export default (\(|class|async)/.test(files['main.ts']);
          const expected = await observe(new ModuleProject(setUp, files, { target, plain: true }), keepsDefault);
          assert.deepEqual(await observe(new ModuleProject(setUp, files, { target }), keepsDefault), expected);
        },
      );
      await fc.assert(property, chooseRuns(20));
    });

    it(`have each call seen by a spy, which changes nothing: ${setUp.title}`, async () => {
      const run = async (project, spyOn) => {
        const [lib, main] = [await project.load('lib.js'), await project.load('uncovered-main.js')];
        const spies = spyOn(lib);
        await collectWarnings(main.run);
        const seen = Object.fromEntries(spies.map(([name, spy]) => [name, spy.calls.length]));
        await finishTest();
        return { seen, counts: lib.counts, log: lib.log };
      };
      const property = fc.asyncProperty(
        arbitraryCalls,
        fc.constantFrom('es2016', 'es2022'),
        async ({ files, names }, target) => {
          const { counts, log } = await run(new ModuleProject(setUp, files, { target, plain: true }), () => []);
          const spyOn = (lib) => names.map((name) => [name, Reflect.onModule(lib).spy(name)]);
          assert.deepEqual(await run(new ModuleProject(setUp, files, { target }), spyOn), {
            seen: counts,
            counts,
            log,
          });
        },
      );
      await fc.assert(property, chooseRuns(8));
    });
  }
});
