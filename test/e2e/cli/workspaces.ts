import { installProject, Project } from '../../support/project.js';

const PACKAGES = {
  5: [
    ...'typescript@5.0 mocha@11 ts-node@10 nyc@17 ava@6 jasmine@5'.split(' '),
    ...'jest@30 ts-jest@29 @swc/jest@0.2 @swc/core@1 @babel/preset-typescript@7 @babel/preset-env@7'.split(' '),
  ],
  7: 'typescript@7 mocha@12 tsx@4 vitest@4 vite@7 terser@5 @types/mocha@10 @types/node@20 bun@1 deno@2'.split(' '),
  wrappers: ['borp@0.20', 'mocha@11', 'typescript@5.9'],
  tap: ['tap@21', 'typescript@5'],
  angular: [
    ...['core', 'common', 'compiler', 'platform-browser', 'build', 'cli', 'compiler-cli'].map(
      (name) => `@angular/${name}@21`,
    ),
    ...'typescript@5.9 vitest@4 jsdom@27 rxjs@7 tslib@2'.split(' '),
  ],
};

const installed = new Map();
let made = 0;

/** A package in a folder whose name has a space, inside one shared installation. A number is a version of TypeScript. */
export function makePackage(installation, files) {
  if (!installed.has(installation)) installed.set(installation, installProject({}, PACKAGES[installation]));
  const workspace = installed.get(installation);
  const project = new Project(workspace.path(`my app ${++made}`)).write(files);
  const run = (command, ...args) => project.run(workspace.path('node_modules/.bin', command), args);
  return { project, run };
}
