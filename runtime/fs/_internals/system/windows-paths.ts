import { win32 } from 'node:path';

const DEVICE = /^\\\\[.?]\\(?:nul|con|conin\$|conout\$|pipe\\.+)$/i;

/** Removes the `\\?\` that Node puts before an absolute path. */
export function stripNamespace(path: string): string {
  return path.replace(/^[\\/]{2}[.?][\\/](?:(UNC)[\\/]|(?=[a-z]:))/i, (_prefix, share) => (share ? '\\\\' : ''));
}

/** Makes a path absolute, with backslashes and without a namespace. */
export function resolveWindowsPath(cwd: string, path: string): string {
  return win32.resolve(cwd, stripNamespace(path));
}

/** The console, the null device and named pipes, which are in no directory. */
export function isWindowsDevice(path: string): boolean {
  return DEVICE.test(path.replaceAll('/', '\\'));
}

export function hasForbiddenCharacter(name: string): boolean {
  // oxlint-disable-next-line no-control-regex
  return /[<>"|?*\x01-\x1f]/.test(name);
}
