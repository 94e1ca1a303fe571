import { getSystemErrorMap } from 'node:util';
import type { Path } from '../node/binding.js';
import { encode, toText } from './file-names.js';
import { isWindows } from './platform.js';
import { resolveWindowsPath } from './windows-paths.js';

/** The call that failed, as Node's errors name it. */
export interface FailedCall {
  syscall: string;
  path?: Path;
  dest?: Path;
}

/** An error code on its way to the hook, which knows the call. It is no `Error`, as a stack is slow to collect. */
export class FsFailure {
  constructor(
    readonly code: string,
    readonly details: { site?: FailedCall; cause?: unknown } = {},
  ) {}
}

const SYSTEM_ERRORS = new Map([...getSystemErrorMap()].map(([errno, [code, text]]) => [code, { errno, text }]));

export function fail(code: string): never {
  throw new FsFailure(code);
}

/** The system error code of an `FsFailure`, or of an error from Node or mock-fs. */
export function codeOf(error: unknown): string | undefined {
  const { code = '', errno } = error as NodeJS.ErrnoException;
  return (error instanceof FsFailure || errno !== undefined) && SYSTEM_ERRORS.has(code) ? code : undefined;
}

export function errnoOf(error: unknown): number {
  const errno = SYSTEM_ERRORS.get(codeOf(error) ?? '')?.errno;
  if (errno === undefined) throw error;
  return errno;
}

/** Returns what `action` returns, or `undefined` if it fails with a system error (of one of `codes`, if given). */
export function attempt<T>(action: () => T, ...codes: string[]): T | undefined {
  try {
    return action();
  } catch (error) {
    const code = codeOf(error);
    if (code && (codes.length === 0 || codes.includes(code))) return undefined;
    throw error;
  }
}

/** Turns a system error into the one that Node would give for `site`. Any other error comes back as it is. */
export function toSystemError(error: unknown, site: FailedCall): unknown {
  const code = codeOf(error);
  if (!code) return error;
  const { site: { syscall, path, dest } = site, cause } = error instanceof FsFailure ? error.details : {};
  const { errno, text } = SYSTEM_ERRORS.get(code)!;
  const paths = Object.entries({ path, dest }).flatMap(([key, value]) =>
    value === undefined
      ? []
      : [[key, showPath(value, syscall === 'chdir' || (syscall === 'symlink' && key === 'path'))] as const],
  );
  const message = `${code}: ${text}, ${syscall}${paths.map(([, value]) => ` '${value}'`).join(' ->')}`;
  const result = new Error(message, cause === undefined ? undefined : { cause });
  return Object.assign(result, { errno, code, syscall }, Object.fromEntries(paths));
}

/** On Windows, Node's errors give absolute paths. */
function showPath(path: Path, isVerbatim: boolean): string {
  const text = encode(toText(path), 'utf8') as string;
  return isWindows && text !== '' && !isVerbatim ? resolveWindowsPath(process.cwd(), text) : text;
}
