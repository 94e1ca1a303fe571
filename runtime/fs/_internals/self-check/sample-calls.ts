// One sample of each call of `node:fs` that changes something, for the self-check.
import { constants } from 'node:fs';

/** The arguments of a call, given a function that turns a name into a path, and an open descriptor. */
export type Sample = (at: (name: string) => string, fd: number) => unknown[];

/**
 * By the name of the function without `Sync`. Where Node takes different ways, there is a sample for each. They expect
 * the files `file`, `other` and `tree/file`, and the directory `empty`.
 */
export const SAMPLES: Record<string, Sample[]> = {
  appendFile: [(at) => [at('file'), 'x']],
  chmod: [(at) => [at('file'), 0o644]],
  chown: [(at) => [at('file'), -1, -1]],
  copyFile: [(at) => [at('file'), at('new')]],
  cp: [(at) => [at('tree'), at('new'), { recursive: true }], (at) => [at('file'), at('other')]],
  fchmod: [(_, fd) => [fd, 0o644]],
  fchown: [(_, fd) => [fd, -1, -1]],
  futimes: [(_, fd) => [fd, 1, 1]],
  // Only macOS has it.
  ...('O_SYMLINK' in constants && { lchmod: [(at) => [at('file'), 0o644]] }),
  lchown: [(at) => [at('file'), -1, -1]],
  link: [(at) => [at('file'), at('new')]],
  lutimes: [(at) => [at('file'), 1, 1]],
  mkdir: [(at) => [at('new')], (at) => [at('new'), { recursive: true }]],
  mkdtemp: [(at) => [at('new')]],
  mkdtempDisposable: [(at) => [at('new')]],
  mkstemp: [(at) => [at('new')]],
  open: [(at) => [at('new'), 'w']],
  readFile: [(at) => [at('new'), { flag: 'w+' }], (at) => [at('new'), { flag: 'w+', encoding: 'utf8' }]],
  rename: [(at) => [at('file'), at('new')]],
  rm: [(at) => [at('tree'), { recursive: true }], (at) => [at('file')]],
  rmdir: [(at) => [at('empty')]],
  symlink: [(at) => ['file', at('new'), 'file']],
  truncate: [(at) => [at('file'), 0]],
  unlink: [(at) => [at('file')]],
  utimes: [(at) => [at('file'), 1, 1]],
  writeFile: [(at) => [at('new'), 'x'], (at) => [at('new'), Uint8Array.of(1)]],
};
