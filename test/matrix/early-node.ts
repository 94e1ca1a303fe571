// On the first releases of a major version, the file system either works or refuses clearly. The argument says which.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { promisify } from 'node:util';
import { StreamWrapper } from 'unprivate';
import { Project } from '../support/project.js';

async function main(expected) {
  const project = new Project().write({ 'dir/real': 'real' });
  const override = () => StreamWrapper.setStreamOverrides({ [project.path('dir/virtual')]: 'virtual' });
  if (expected === 'refuses') {
    return assert.throws(override, { name: 'UnprivateError', message: new RegExp(`on Node ${process.version}`) });
  }
  override();
  await fs.promises.appendFile(project.path('dir/real'), '!');
  await fs.promises.cp(project.path('dir'), project.path('copy'), { recursive: true });
  fs.cpSync(project.path('copy'), project.path('again'), { recursive: true });
  fs.rmSync(project.path('dir'), { recursive: true });
  assert.equal(await promisify(fs.readFile)(project.path('again/real'), 'utf8'), 'real!');
  assert.deepEqual([fs.readdirSync(project.dir), project.read('copy/virtual')], [['again', 'copy'], 'virtual']);
  StreamWrapper.releaseOverrides();
  assert.deepEqual([fs.readdirSync(project.dir), project.read('dir/real')], [['dir'], 'real']);
}

void main(process.argv[2]).then(() => console.log(`StreamWrapper ${process.argv[2]}, as it should.`));
