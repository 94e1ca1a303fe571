import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { linkProject } from '../../../support/project.js';
import { runCli } from '../run-cli.js';

export const PRODUCTION = {
  compilerOptions: { target: 'es2020', module: 'node16', rootDir: 'src', outDir: 'dist' },
  include: ['src'],
};

export function makeProject(scripts, files = {}, manifest = {}) {
  const runner = /mocha|vitest|jest|ava|tap|jasmine/.exec(Object.values(scripts).join())?.[0];
  return linkProject({
    'package.json': { name: 'app', scripts, devDependencies: { [runner ?? '@angular/cli']: '*' }, ...manifest },
    'tsconfig.json': PRODUCTION,
    'src/panda.ts': 'export class Panda {}',
    'test/panda.spec.ts': '',
    ...files,
  });
}

/** The bytes of every file in a folder, by path. A folder is an entry too. Links are not followed. */
export function readFiles(dir, prefix = '') {
  const entries = fs.readdirSync(dir, { withFileTypes: true }).flatMap((entry) => {
    const [file, name] = [path.join(dir, entry.name), prefix + entry.name];
    if (entry.isDirectory()) return [[name, 'folder'], ...Object.entries(readFiles(file, `${name}/`))];
    return entry.isFile() ? [[name, fs.readFileSync(file, 'latin1')]] : [];
  });
  return Object.fromEntries(entries);
}

/** Runs init without the probe, and checks what always holds: tsconfig.json stays, and a second run changes nothing. */
export function setUp(project, { status = 0, args = [] } = {}) {
  const production = readFiles(project.dir)['tsconfig.json'];
  const result = runCli(project, 'init', '--no-verify', ...args);
  assert.equal(result.status, status, result.output);
  const files = readFiles(project.dir);
  assert.equal(files['tsconfig.json'], production);
  const again = runCli(project, 'init', '--no-verify', ...args);
  assert.deepEqual([again.status, readFiles(project.dir)], [status, files]);
  assert.match(again.output, /[Nn]othing was changed/);
  const json = (file) => ts.parseConfigFileTextToJson(file, project.read(file)).config;
  return { output: result.output, read: (file) => project.read(file), json, scripts: json('package.json').scripts };
}
