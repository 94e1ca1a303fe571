import assert from 'node:assert/strict';
import fs from 'node:fs';
import ts from 'typescript';
import { linkProject } from '../../../support/project.js';
import { runCli } from '../run-cli.js';

export const PRODUCTION = {
  compilerOptions: { target: 'es2020', module: 'node16', rootDir: 'src', outDir: 'dist' },
  include: ['src'],
};

export function makeProject(scripts, files = {}, manifest = {}) {
  const devDependencies = {
    unprivate: '*',
    [/mocha|vitest|jest/.exec(Object.values(scripts).join())?.[0] ?? 'tsx']: '*',
  };
  return linkProject({
    'package.json': { name: 'app', scripts, devDependencies, ...manifest },
    'tsconfig.json': PRODUCTION,
    'src/panda.ts': 'export class Panda {}',
    'test/panda.spec.ts': '',
    ...files,
  });
}

export function readAll(project) {
  const names = fs.readdirSync(project.dir, { withFileTypes: true }).filter((entry) => entry.isFile());
  return Object.fromEntries(names.map(({ name }) => [name, fs.readFileSync(project.path(name), 'latin1')]));
}

/** Runs init, and checks what always holds: production is left alone, and a second run changes nothing. */
export function setUp(project, { status = 0, args = [] } = {}) {
  const production = readAll(project)['tsconfig.json'];
  const result = runCli(project, 'init', ...args);
  assert.equal(result.status, status, result.output);
  const files = readAll(project);
  assert.equal(files['tsconfig.json'], production);
  const again = runCli(project, 'init', ...args);
  assert.deepEqual([again.status, readAll(project)], [status, files]);
  assert.match(again.output, /[Nn]othing was changed/);
  const json = (file) => ts.parseConfigFileTextToJson(file, project.read(file)).config;
  return { output: result.output, read: (file) => project.read(file), json, scripts: json('package.json').scripts };
}
