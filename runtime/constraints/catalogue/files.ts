import fs from 'node:fs';
import { types } from 'node:util';
import { print } from '../../compare/print.js';
import { UnprivateError } from '../../errors.js';
import { judgeBytes, judgeSize, judgeText } from '../_internals/read-file.js';
import type { Content, FilePath } from '../argument-types.js';
import { define, definePredicate, type Definition } from '../definition.js';
import { aCount, aFlag, aPath, aString, either, kind, type Kind } from '../kinds.js';
import type { Verdict } from '../rule.js';
import { caseNote, foldCase } from '../text.js';

const aContent: Kind<Content> = either(aString, kind<Uint8Array>('a Buffer', types.isUint8Array));

function onDisk(description: string, test: (path: fs.PathLike) => boolean | void): Definition<FilePath, []> {
  return definePredicate(aPath, description, (path) => {
    try {
      return test(path as fs.PathLike) ?? true;
    } catch (error) {
      // In a browser, every use of `fs` is refused. That is no answer about the file.
      if (error instanceof UnprivateError) throw error;
      return false;
    }
  });
}

function compareFile(path: FilePath, content: Content, ignoreCase: boolean | undefined, isExpected: boolean): Verdict {
  const differs = (held: Content): Verdict => ({
    reason: `The file holds ${print(held)}.`,
    diff: isExpected ? { actual: content, expected: held } : { actual: held, expected: content },
  });
  if (typeof content !== 'string') return judgeBytes(path, (bytes) => bytes.equals(content) || differs(bytes));
  return judgeText(path, (text) => foldCase(text, ignoreCase) === foldCase(content, ignoreCase) || differs(text));
}

export const files = {
  /** The path leads to something: a file, a directory or any other entry. */
  fileExists: onDisk('exists', (path) => fs.existsSync(path)),
  /** The path leads to a directory. */
  directoryExists: onDisk('exists as a directory', (path) => fs.statSync(path).isDirectory()),
  /** This process may read the path. */
  isReadable: onDisk('is readable', (path) => fs.accessSync(path, fs.constants.R_OK)),
  /** This process may write the path. */
  isWritable: onDisk('is writable', (path) => fs.accessSync(path, fs.constants.W_OK)),
  /** The text or the bytes are the content of the file at `path`. */
  equalsFile: define(aContent, [aPath, aFlag], (path: FilePath, ignoreCase?: boolean) => ({
    describe: () => `is the content of ${print(String(path))}${caseNote(ignoreCase)}`,
    judge: (actual) => compareFile(path, actual, ignoreCase, true),
  })),
  /** The file at this path has exactly this content. */
  fileEquals: define(aPath, [aContent, aFlag], (content: Content, ignoreCase?: boolean) => ({
    describe: () => `is a file that holds exactly ${print(content)}${caseNote(ignoreCase)}`,
    judge: (actual) => compareFile(actual, content, ignoreCase, false),
  })),
  /** The file at this path contains the text or the bytes. */
  fileContains: define(aPath, [aContent, aFlag], (part: Content, ignoreCase?: boolean) => ({
    describe: () => `is a file that contains ${print(part)}${caseNote(ignoreCase)}`,
    judge(actual) {
      const lacks = (held: Content): Verdict => ({ reason: `The file holds ${print(held)}.` });
      if (typeof part !== 'string')
        return judgeBytes(actual, (bytes) => bytes.includes(Buffer.from(part)) || lacks(bytes));
      return judgeText(
        actual,
        (text) => foldCase(text, ignoreCase).includes(foldCase(part, ignoreCase)) || lacks(text),
      );
    },
  })),
  /** The file at this path has this many bytes. */
  fileSizeIs: define(aPath, [aCount], (bytes: number) => ({
    describe: () => `is a file of ${bytes} bytes`,
    judge: (actual) => judgeSize(actual, bytes),
  })),
};
