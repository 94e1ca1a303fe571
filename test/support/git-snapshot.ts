import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { Project, root } from './project.js';

let url;

/** The git URL of a repository with the files as they are now, which may be ahead of the last commit. */
export function gitSnapshot() {
  if (url) return url;
  const repository = new Project();
  const list = ['ls-files', '-z', '--cached', '--others', '--exclude-standard'];
  for (const file of new Project(root).succeed('git', list).stdout.split('\0')) {
    if (file && fs.existsSync(path.join(root, file))) fs.cpSync(path.join(root, file), repository.path(file));
  }
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'Snapshot']]) {
    repository.succeed('git', args);
  }
  const commit = repository.succeed('git', ['rev-parse', 'HEAD']).stdout.trim();
  url = `git+${pathToFileURL(repository.dir)}#${commit}`;
  return url;
}
