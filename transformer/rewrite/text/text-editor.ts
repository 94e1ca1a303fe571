import { encodedMappings, presortedDecodedMap, type SourceMapSegment } from '@jridgewell/trace-mapping';

/** Added text. It maps to no source, unless it comes with the offset in the source that it stands for. */
export type Piece = string | readonly [text: string, offset: number];

interface Change {
  readonly offset: number;
  /** Among the changes at one offset: what closes goes first, inner before outer, and what opens goes last. */
  readonly order: number;
  readonly pieces: readonly Piece[];
  readonly end?: number;
}

/** A word, a line break, or any other character but a space. */
const TOKEN = /[\w$]+|\r\n|[\n\r\u2028\u2029]|\S/g;
const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/g;

/**
 * Adds text to a source and makes the source map. Coverage tools drop what maps to no source, but they borrow the
 * mapping of a neighbour for a token that has no segment. So each added token gets a segment that names no source,
 * which magic-string cannot write.
 */
export class TextEditor {
  readonly #source: string;
  readonly #changes: Change[] = [];

  constructor(source: string) {
    this.#source = source;
  }

  insert(offset: number, pieces: readonly Piece[]): void {
    this.#changes.push({ offset, order: 0, pieces });
  }

  /** Of two ranges that share an end, the one that is wrapped first is the outer one. */
  wrap(start: number, end: number, before: readonly Piece[], after: readonly Piece[]): void {
    const depth = this.#changes.length + 1;
    this.#changes.push({ offset: start, order: depth, pieces: before }, { offset: end, order: -depth, pieces: after });
  }

  /** The range must hold no line break and no other change. */
  replace(start: number, end: number, pieces: readonly Piece[]): void {
    this.#changes.push({ offset: start, order: Number.MAX_SAFE_INTEGER, pieces, end });
  }

  /** `footer` goes on lines of its own below the source. */
  finish(footer: string): { code: string; mappings: string } {
    const source = this.#source;
    const lineStarts = [0, ...Array.from(source.matchAll(LINE_BREAK), (match) => match.index + match[0].length)];
    const lines: SourceMapSegment[][] = [[]];
    let code = '';
    let lineStart = 0;
    let sourceLine = 0;

    const addSegment = (at: number, offset: number | undefined): void => {
      if (offset === undefined) return void lines.at(-1)!.push([at - lineStart]);
      while (offset < lineStarts[sourceLine]!) sourceLine--;
      while (offset >= (lineStarts[sourceLine + 1] ?? Infinity)) sourceLine++;
      lines.at(-1)!.push([at - lineStart, 0, sourceLine, offset - lineStarts[sourceLine]!]);
    };
    const write = (text: string, offset?: number): void => {
      for (const { 0: token, index } of text.matchAll(TOKEN)) {
        if ('\r\n\u2028\u2029'.includes(token)) {
          lines.push([]);
          lineStart = code.length + index + token.length;
        } else addSegment(code.length + index, offset === undefined ? offset : offset + index);
      }
      code += text;
    };

    let copied = 0;
    for (const { offset, pieces, end } of this.#changes.sort((a, b) => a.offset - b.offset || a.order - b.order)) {
      write(source.slice(copied, offset), copied);
      copied = end ?? offset;
      for (const piece of pieces) {
        if (typeof piece === 'string') write(piece);
        else {
          addSegment(code.length, piece[1]);
          code += piece[0];
        }
      }
    }
    write(source.slice(copied), copied);
    const map = presortedDecodedMap({ version: 3, sources: [''], names: [], mappings: lines });
    return { code: `${code}\n${footer}\n`, mappings: encodedMappings(map) };
  }
}
