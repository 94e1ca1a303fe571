// mock-fs's own checks know neither supplementary groups nor an effective user.
import { constants } from 'node:fs';
import { fail } from '../system/errors.js';
import { isWindows } from '../system/platform.js';
import { Folder, type Item } from './items.js';

const { R_OK, W_OK, X_OK } = constants;
const STICKY = 0o1000;

export const READ = R_OK;
export const WRITE = W_OK;
export const SEARCH = X_OK;

/** Windows has no users in this sense, and is treated as root. */
export function currentUser(): number {
  return process.geteuid?.() ?? 0;
}

export function isInGroup(gid: number): boolean {
  return process.getegid?.() === gid || (process.getgroups?.().includes(gid) ?? false);
}

/** Fails with `EACCES` unless this process has all of `rights` on `item`. */
export function checkAccess(item: Item, rights: number): void {
  const mode = item.getMode();
  if ((mode & (mode >> 3) & (mode >> 6) & rights) === rights) return;
  if (isWindows) {
    if (rights & WRITE && !(mode & 0o200) && !(item instanceof Folder)) fail('EPERM');
    return;
  }
  const user = currentUser();
  if (user === 0) {
    if (rights & SEARCH && !(item instanceof Folder) && !(mode & 0o111)) fail('EACCES');
    return;
  }
  const granted = user === item.getUid() ? mode >> 6 : isInGroup(item.getGid()) ? mode >> 3 : mode;
  if ((granted & rights) !== rights) fail('EACCES');
}

export function isOwner(item: Item): boolean {
  const user = currentUser();
  return user === 0 || user === item.getUid();
}

export function checkCanCreate(folder: Folder): void {
  if (folder.removed) fail('ENOENT');
  checkAccess(folder, WRITE | SEARCH);
}

export function checkCanRemove(folder: Folder, item: Item): void {
  checkAccess(folder, WRITE | SEARCH);
  if (folder.getMode() & STICKY && !isOwner(folder) && !isOwner(item)) fail('EPERM');
}
