import { installProject, Project } from '../../support/project.js';

const PACKAGES = {
  5: [
    'typescript@5.0',
    'mocha@11',
    'ts-node@10',
    'jest@30',
    'ts-jest@29',
    '@swc/jest@0.2',
    '@swc/core@1',
    '@babel/preset-typescript@7',
  ],
  7: ['typescript@7', 'mocha@12', 'tsx@4', 'vitest@4', 'vite@7', 'terser@5', '@types/mocha@10', '@types/node@20'],
};

const installed = new Map();
let made = 0;

/** A package in a folder whose name has a space, inside the one installation for that major version of TypeScript. */
export function makePackage(typescript, files) {
  if (!installed.has(typescript)) installed.set(typescript, installProject({}, PACKAGES[typescript]));
  const workspace = installed.get(typescript);
  const project = new Project(workspace.path(`my app ${++made}`)).write(files);
  const run = (command, ...args) => project.run(workspace.path('node_modules/.bin', command), args);
  return { project, run };
}
