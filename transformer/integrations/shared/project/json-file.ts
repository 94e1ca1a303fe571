import { readSource } from '../read-source.js';
import { createSourceError } from '../source-error.js';

type Jsonc = typeof import('jsonc-parser');

const LENIENT = { allowTrailingComma: true, allowEmptyContent: true };

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A configuration file, with comments and trailing commas, that can make errors which show a place in it. */
export class JsonFile {
  readonly data: Record<string, unknown>;
  readonly #text: string;

  constructor(readonly file: string) {
    this.#text = readSource(file);
    const data = this.#parse() ?? {};
    if (!isObject(data)) throw this.blame([], 'The file must hold an object.');
    this.data = data;
  }

  /** An error at the value that the keys lead to. */
  blame(keys: (string | number)[], problem: string): SyntaxError {
    const { findNodeAtLocation, parseTree } = require('jsonc-parser') as Jsonc;
    const tree = parseTree(this.#text, [], LENIENT);
    return createSourceError(this.file, this.#text, (tree && findNodeAtLocation(tree, keys)?.offset) ?? 0, problem);
  }

  #parse(): unknown {
    try {
      return JSON.parse(this.#text);
    } catch {
      const { parse, printParseErrorCode } = require('jsonc-parser') as Jsonc;
      const errors: import('jsonc-parser').ParseError[] = [];
      const data: unknown = parse(this.#text, errors, LENIENT);
      if (!errors[0]) return data;
      const problem = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
      throw createSourceError(this.file, this.#text, errors[0].offset, `${problem}.`);
    }
  }
}
