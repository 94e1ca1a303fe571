import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import { print } from '../../compare/print.js';
import { UnprivateError } from '../../errors.js';
import type { FilePath } from '../argument-types.js';
import { inapplicable, type Verdict } from '../rule.js';

export function judgeBytes(path: FilePath, judge: (bytes: Buffer) => Verdict): Verdict {
  return judgeFile(path, () => fs.readFileSync(path as fs.PathLike), judge);
}

/** The text is exact: a byte-order mark and line ends are part of it. */
export function judgeText(path: FilePath, judge: (text: string) => Verdict): Verdict {
  return judgeBytes(path, (bytes) =>
    isUtf8(bytes)
      ? judge(bytes.toString())
      : inapplicable(`${print(String(path))} is not UTF-8 text. Compare it with a Buffer in its own encoding.`),
  );
}

export function judgeSize(path: FilePath, wanted: number): Verdict {
  const judge = (stats: fs.Stats): Verdict =>
    stats.isFile()
      ? stats.size === wanted || { reason: `It has ${stats.size} bytes.` }
      : inapplicable('It is not a file.');
  return judgeFile(path, () => fs.statSync(path as fs.PathLike), judge);
}

/** A file that cannot be read fails a constraint and its negation alike. */
function judgeFile<T>(path: FilePath, read: () => T, judge: (found: T) => Verdict): Verdict {
  let found: T;
  try {
    found = read();
  } catch (error) {
    if (error instanceof UnprivateError) throw error;
    return inapplicable(`${print(String(path))} cannot be read: ${(error as Error).message}.`);
  }
  return judge(found);
}
