import { linkProject } from '../../support/project.js';
import { QUICK } from './run-cli.js';

export const plugins = [{ transform: 'unprivate/transformer' }];
export const klass = (name) => `export class ${name} { #größe = 1; size() { return this.#größe; } }\n`;
export const isTransformed = (project, file) => project.read(file).includes('unprivate.classes');
export const tsconfig = (options, rest) => ({
  compilerOptions: { ...QUICK, rootDir: 'src', outDir: 'out', ...options },
  include: ['src'],
  ...rest,
});

export function makeProject(options = { plugins }, files = {}, packages = []) {
  const sources = { 'src/a.ts': klass('A'), 'src/b.ts': klass('B') };
  return linkProject({ 'tsconfig.test.json': tsconfig(options), ...sources, ...files }, packages);
}
