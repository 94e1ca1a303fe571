import type { ModuleRecord } from '../../../../class-description.js';
import { listCallerFiles } from '../../../../shared/call-sites.js';
import { UnprivateError } from '../../../errors.js';
import { listModules } from '../registry.js';
import { LoadedModule } from './loaded-module.js';

const EXTENSION = /\.([cm]?)[jt]sx?$/;

/**
 * The latest copy of the module that a path or a URL names, read as an import would be: the extension may be that of
 * the compiled file or be left out, and a folder stands for its index.
 * @param entry - The function of ours that the user's code called.
 */
export function findByPath(specifier: string, entry: Function): { modules: LoadedModule[]; wanted: string } {
  const isRelative = /^\.\.?([\\/]|$)/.test(specifier);
  if (!isRelative && !/^([\\/]|[a-z]:[\\/]|(file|https?):)/i.test(specifier)) {
    throw new UnprivateError(`Reflect.onModule() cannot resolve "${specifier}": it takes no package name or alias.`, {
      hint: `Pass a path that starts with "./" or "../", or the module itself: import * as module from "${specifier}".`,
    });
  }
  const location = isRelative ? findCaller(entry) : specifier;
  const wanted = normalize(isRelative ? `${toPath(location)}/../${specifier}` : toPath(location));
  return { modules: matchPath(wanted, location.startsWith('http')), wanted };
}

/** The modules that a relative specifier in the file `parent` may mean. */
export function findRelative(specifier: string, parent: string): LoadedModule[] {
  return specifier.startsWith('.') ? matchPath(normalize(`${parent}/../${specifier}`), false) : [];
}

/** @param isEnd - A browser knows a file only by its path below the root of the project. */
function matchPath(wanted: string, isEnd: boolean): LoadedModule[] {
  const isSame = (file: string, other: string): boolean => (isEnd ? file.endsWith(other) : file === other);
  const readings = [
    (file: string) => isSame(file, wanted),
    (file: string) => isSame(file.replace(EXTENSION, '.$1js'), wanted.replace(EXTENSION, '.$1js')),
    (file: string) => isSame(file.replace(EXTENSION, ''), wanted),
    (file: string) => isSame(file.replace(EXTENSION, ''), `${wanted}/index`),
  ];
  for (const matches of readings) {
    const records = listModules().filter(
      ({ path, output }) => matches(normalize(path)) || (output && matches(normalize(output))),
    );
    if (records.length > 0) return records.map(skipDropped).map(LoadedModule.of);
  }
  return [];
}

function skipDropped(latest: ModuleRecord): ModuleRecord {
  if (!latest.isDropped) return latest;
  return latest.earlier.map((copy) => copy.deref()).findLast((copy) => copy && !copy.isDropped) ?? latest;
}

/** A path as the file that called `entry` would write it. */
export function toRelative(file: string, entry: Function): string {
  const from = normalize(toPath(listCallerFiles(entry)[0] ?? ''))
    .split('/')
    .slice(0, -1);
  const to = file.split('/');
  const shared = to.findIndex((part, index) => part !== from[index]);
  if (shared < 1) return file;
  return (from.length > shared ? '../'.repeat(from.length - shared) : './') + to.slice(shared).join('/');
}

function toPath(location: string): string {
  if (!/^(file|https?):/i.test(location)) return location;
  const { protocol, host, pathname } = new URL(location);
  const server = protocol === 'file:' && host ? `//${host}` : '';
  return (
    server +
    decodeURIComponent(pathname)
      .replace(/^\/@fs(?=\/)/, '')
      .replace(/^\/(?=[a-z]:)/i, '')
  );
}

/** Written without `node:path`, which a browser lacks. Windows paths are compared in lower case. */
function normalize(file: string): string {
  const parts: string[] = [];
  for (const part of file.split(/[\\/]/)) {
    if (part === '..') parts.pop();
    else if (part !== '.' && (part !== '' || parts.length === 0)) parts.push(part);
  }
  return /^[a-z]:/i.test(file) ? parts.join('/').toLowerCase() : parts.join('/');
}

function findCaller(entry: Function): string {
  const [file] = listCallerFiles(entry);
  if (file) return file;
  throw new UnprivateError(
    'Reflect.onModule() cannot tell which file called it, so it cannot resolve a relative path.',
    { hint: 'Pass the module itself, an absolute path or a URL.' },
  );
}
