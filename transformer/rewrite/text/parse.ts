import type * as TS from 'typescript';
import type { ParsedFile } from '../syntax.js';

export type Language = 'js' | 'jsx' | 'ts' | 'tsx';

/**
 * What TypeScript 6 reports of code that Node runs, though it builds the right tree: `other?.#x` (18030), and the octal
 * numbers and escapes of sloppy mode.
 */
const VALID_JAVASCRIPT = new Set([18030, 1121, 1487, 1488, 1489]);

/** Undefined if the text has a syntax error, which is for the project's compiler to report. */
export function parse(source: string, fileName: string, language?: Language): ParsedFile | undefined {
  const parsed = parseLeniently(source, fileName, language);
  const { parseDiagnostics } = parsed.file as unknown as { parseDiagnostics: TS.Diagnostic[] };
  const isValid = parseDiagnostics.every(({ code }) => VALID_JAVASCRIPT.has(code));
  return isValid && !parsed.file.isDeclarationFile ? parsed : undefined;
}

/** Makes what it can of a text with syntax errors. */
export function parseLeniently(source: string, fileName: string, language = readLanguage(fileName)): ParsedFile {
  // scripts/build-parser.mjs makes this file.
  const ts = require('../../../compiler/parser.js') as typeof TS;
  const kind = { js: ts.ScriptKind.JS, jsx: ts.ScriptKind.JSX, ts: ts.ScriptKind.TS, tsx: ts.ScriptKind.TSX }[language];
  const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  return { ts, file: ts.createSourceFile(fileName, source, options, false, kind) };
}

function readLanguage(fileName: string): Language {
  return (/\.[cm]?([jt]sx?)$/i.exec(fileName)?.[1]?.toLowerCase() as Language | undefined) ?? 'ts';
}
