import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import { replaceFile } from '../../../../replace-files.js';
import { UnprivateError } from '../../../errors.js';
import type { SourcePosition } from './locate-source.js';

/** A file that this process has rewritten. Source maps go on pointing into the text that was compiled. */
interface Rewritten {
  readonly compiled: string;
  /** By the offset of each call in `compiled`. */
  readonly edits: Map<number, { readonly length: number; readonly code: string }>;
}

const GAP = String.raw`(?:\s|/\*[^]*?\*/|//.*)*`;
const CALL = new RegExp(String.raw`(?<=\.${GAP})declare${GAP}\(${GAP}(?:(['"\x60])\w+\1${GAP},?${GAP})?\)`, 'y');
const LINE_END = /\r\n|[\n\r\u2028\u2029]/g;

const files = new Map<string, Rewritten>();

/** Replaces the `declare()` at a position, and leaves every other byte of the file as it is. */
export function replaceCall(position: SourcePosition, writeCode: (source: string) => string): void {
  const { file, line } = position;
  const rewritten = open(position);
  const { compiled, edits } = rewritten;
  const lineStart = findLineStart(compiled, line);
  // Some compilers count a byte-order mark as a column, and some do not.
  const offsets = line === 1 && compiled.startsWith('\uFEFF') ? [0, 1] : [0];
  const call = offsets.map((offset) => matchCall(compiled, lineStart + position.column + offset)).find(Boolean);
  if (!call) {
    throw new UnprivateError(`declare() cannot find its own call at ${file}:${line}.`, {
      hint: "Write it as .declare() or with a literal, as in .declare('json'). If the file has changed, build it again.",
    });
  }
  const indent = /^[ \t]*/.exec(compiled.slice(lineStart))![0];
  const lineEnd = (/\r\n|[\n\r]/.exec(compiled.slice(lineStart)) ?? /\r\n|[\n\r]/.exec(compiled))?.[0] ?? '\n';
  const code = writeCode(compiled).replaceAll('\n', lineEnd + indent);
  const earlier = edits.get(call.index)?.code;
  if (earlier === code) return;
  // No one assertion fits a call that sees several values, so it goes back to what it was, and stays so.
  edits.set(call.index, { length: call[0].length, code: earlier === undefined ? code : call[0] });
  write(file, render(rewritten));
  files.set(file, rewritten);
  if (earlier === undefined) return;
  throw new UnprivateError(`The declare() at ${file}:${line} ran with different values, so it was left as it is.`, {
    hint: 'Move it out of the loop or the shared function, or collect the values and declare them together.',
  });
}

function open({ file, isBuiltFrom }: SourcePosition): Rewritten {
  const text = read(file);
  const known = files.get(file);
  // In watch mode the file may have been compiled again, from the text that was written here.
  if (known && render(known) === text && (isBuiltFrom(known.compiled) || !isBuiltFrom(text))) return known;
  if (isBuiltFrom(text)) return { compiled: text, edits: new Map() };
  throw new UnprivateError(`${file} has changed since it was compiled, so declare() leaves it alone.`, {
    hint: 'Build the tests again.',
  });
}

function render({ compiled, edits }: Rewritten): string {
  return [...edits]
    .sort(([first], [second]) => second - first)
    .reduce((text, [start, { length, code }]) => text.slice(0, start) + code + text.slice(start + length), compiled);
}

function matchCall(text: string, offset: number): RegExpExecArray | null {
  CALL.lastIndex = offset;
  return CALL.exec(text);
}

function findLineStart(text: string, line: number): number {
  if (line === 1) return 0;
  const end = [...text.matchAll(LINE_END)][line - 2];
  return end ? end.index + end[0].length : text.length;
}

function read(file: string): string {
  const bytes = attempt('read', file, () => fs.readFileSync(file));
  if (isUtf8(bytes)) return bytes.toString();
  throw new UnprivateError(`${file} is not UTF-8, so declare() leaves it alone.`, { hint: 'Save it as UTF-8.' });
}

function write(file: string, text: string): void {
  attempt('write', file, () => replaceFile(file, text));
}

function attempt<T>(verb: string, file: string, action: () => T): T {
  try {
    return action();
  } catch (cause) {
    throw new UnprivateError(`declare() cannot ${verb} ${file}.`, { hint: (cause as Error).message, cause });
  }
}
