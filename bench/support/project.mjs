// A throwaway project, and a timed run of a tool on it.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const root = path.join(import.meta.dirname, '../..');

/** Gives a synchronous `action` an empty folder, which is removed afterwards. */
export function inTemporaryFolder(action) {
  const dir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'unprivate-bench-')));
  try {
    return action(dir);
  } finally {
    fs.rmSync(dir, { recursive: true });
  }
}

/** Links this package, and the named ones from its node_modules, into a project. */
export function linkPackages(dir, names) {
  const modules = path.join(dir, 'node_modules');
  fs.mkdirSync(modules);
  fs.symlinkSync(root, path.join(modules, 'unprivate'));
  for (const name of names) fs.symlinkSync(path.join(root, 'node_modules', name), path.join(modules, name));
}

/** Runs Node, and returns its wall time and its output. Throws if it fails. */
export function timeNode(args, options) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { ...options, encoding: 'utf8' });
  const ms = performance.now() - start;
  if (status !== 0) throw new Error(stdout + stderr);
  return { ms, stdout, stderr };
}
