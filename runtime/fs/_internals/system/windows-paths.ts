import { win32 } from 'node:path';

const DEVICE = /^\\\\[.?]\\(?:nul|con|conin\$|conout\$|pipe\\.+)$/i;

/** Makes a path absolute, with backslashes and without the `\\?\` that Node puts before it. */
export function resolveWindowsPath(cwd: string, path: string): string {
  const plain = path.replace(/^[\\/]{2}[.?][\\/](?:(UNC)[\\/]|(?=[a-z]:))/i, (_prefix, share) => (share ? '\\\\' : ''));
  return win32.resolve(cwd, plain);
}

/** The console, the null device and named pipes, which are in no directory. */
export function isWindowsDevice(path: string): boolean {
  return DEVICE.test(path.replaceAll('/', '\\'));
}

export function hasForbiddenCharacter(name: string): boolean {
  // oxlint-disable-next-line no-control-regex
  return /[<>"|?*\x01-\x1f]/.test(name);
}
