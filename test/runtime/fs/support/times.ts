// Tells which of the four times of each entry a call has changed, in a form that two runs can share.
import fs from 'node:fs';
import path from 'node:path';
import { StreamWrapper } from 'unprivate';
import { outcome } from './disk.js';

/** In seconds. It differs from the times that the random calls set. */
const LONG_AGO = 1.1e9;

/** Visits each directory before it is listed, which is an access, or after. */
function walk(file, visit, order) {
  if (order === 'before') outcome(() => visit(file));
  const names = outcome(() => fs.lstatSync(file).isDirectory() && fs.readdirSync(file));
  if (Array.isArray(names)) for (const name of names) walk(path.join(file, name), visit, order);
  if (order === 'after') outcome(() => visit(file));
}

/**
 * The kernel's clock for files moves in steps. Returns a time between all earlier changes and all later ones, with a
 * millisecond to spare on each side, since `cp` rounds the times that it preserves.
 */
function waitForNextTick(marker) {
  const start = Date.now() + 3;
  StreamWrapper.bypass(() => {
    do fs.writeFileSync(marker, '.');
    while (fs.statSync(marker).mtimeMs < start);
  });
  return start - 1;
}

/** The times that this disk keeps: it may be mounted with `noatime`, or know no time of birth. */
export function listKeptTimes(marker) {
  waitForNextTick(marker);
  fs.utimesSync(marker, LONG_AGO, LONG_AGO);
  fs.readFileSync(marker);
  const first = fs.statSync(marker);
  waitForNextTick(marker);
  const keepsAccess = first.atimeMs > LONG_AGO * 1000;
  const keepsBirth = first.birthtimeMs > 0 && first.birthtimeMs === fs.statSync(marker).birthtimeMs;
  return ['mtime', 'ctime', ...(keepsAccess ? ['atime'] : []), ...(keepsBirth ? ['birthtime'] : [])];
}

/** Calls `action`, and adds to its result the `kept` times of all that is in `root`. */
export async function withTimes(root, { marker, kept }, action) {
  walk(root, (file) => fs.lutimesSync(file, LONG_AGO, LONG_AGO), 'after');
  const start = waitForNextTick(marker);
  const result = await action();
  const times = {};
  const describe = (time) => (time >= start ? 'now' : time > LONG_AGO * 1000 ? 'earlier' : time);
  const note = (file) => {
    const stats = fs.lstatSync(file);
    times[path.relative(root, file)] = kept.map((name) => `${name} ${describe(stats[`${name}Ms`])}`).join(', ');
  };
  walk(root, note, 'before');
  return { ...result, times };
}
