import fs from 'node:fs';
import path from 'node:path';
import { IS_WINDOWS, outcome, snapshot } from './disk.js';

/** Calls whose outcome on the disk itself depends on timing, on the order of a listing, or on the C++ library. */
export function isUnsettled(root, { method, args }, isRoot, fds) {
  if (IS_WINDOWS && differsUnderWine({ method, args }, fds)) return true;
  // They judge by the real user, and this test can only change the effective one.
  if (method === 'access' || method === 'exists') return !isRoot && process.getuid() === 0;
  if (!['cp', 'rm', 'readdirRecursive', 'opendir', 'glob'].includes(method)) return false;
  const entries = Object.entries(snapshot(root));
  const isLocked = ([, entry]) =>
    !entry.mode || (entry.mode.at(-3) !== (entry.nlink ? '6' : '7') && entry.mode.at(-3) !== '7');
  if (!isRoot && entries.some(isLocked)) return true;
  const links = entries.filter(([, entry]) => entry.target).map(([name]) => name);
  if (method === 'rm') return false;
  if (method !== 'cp')
    return (
      links.some((link) => link !== 'dirlink' && outcome(() => fs.statSync(link).isDirectory()) === true) ||
      links.some((link) => link === 'dirlink' && fs.readlinkSync(link).includes('.'))
    );
  const [from, to] = args.map((argument) => argument.path);
  const isLinked = (file) => links.some((link) => `${file}/`.startsWith(`${link}/`));
  if (isLinked(from) || isLinked(to) || outcome(() => fs.lstatSync(to)) === 'ENOTDIR') return true;
  // A merge of two trees stops at the first conflict that it happens to meet.
  const kinds = (dir) => entries.filter(([name]) => name.startsWith(`${dir}/`)).map(([name]) => name.slice(dir.length));
  return kinds(from).some((name) => kinds(to).includes(name) || links.includes(from + name));
}

/** Calls for which Wine is no witness of what Windows does. */
function differsUnderWine({ method, args }, fds) {
  const [from, to] = args.map((argument) => argument?.path && path.resolve(argument.path).toUpperCase());
  // Wine keeps the name of a deleted file until it is closed, as Windows did before 2019.
  if (fds.length > 0 && ['unlink', 'rm', 'rmdir', 'rename', 'cp', 'copyFile'].includes(method)) return true;
  // It has Linux's answers to a move into itself, and does not change the letter case of a name.
  if (method === 'rename') return `${to}\\`.startsWith(`${from}\\`);
  // It lets a descriptor that only appends truncate its file.
  if (method === 'ftruncate' || (method === 'withHandle' && args[1].startsWith('a'))) return true;
  // It has its own errors for a descriptor of a directory, and makes no directory read-only.
  return ['open', 'withHandle', 'chmod'].includes(method) && outcome(() => fs.statSync(from).isDirectory()) === true;
}
