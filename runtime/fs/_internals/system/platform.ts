// Tests often stub `process.platform`, so the system is told from constants that Node was compiled with.
import { constants } from 'node:fs';

export const isWindows = Boolean(constants.UV_FS_O_FILEMAP);
export const isLinux = constants.O_NOATIME !== undefined;

/** For comparing names and paths: on Windows, the text in upper case. */
export function foldCase(text: string): string {
  return isWindows ? text.replace(/./gu, foldLetter) : text;
}

/** Windows maps one letter to one: `ß` is not `SS`. */
function foldLetter(letter: string): string {
  const upper = letter.toUpperCase();
  return upper.length === letter.length ? upper : letter;
}
