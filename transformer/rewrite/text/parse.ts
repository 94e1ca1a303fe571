import path from 'node:path';
import type * as TS from 'typescript';
import type { ParsedFile } from '../syntax.js';

export type Language = 'js' | 'jsx' | 'ts' | 'tsx';

/** Undefined if the text has a syntax error, which is for the project's compiler to report. */
export function parse(source: string, fileName: string, language = readLanguage(fileName)): ParsedFile | undefined {
  // scripts/build-parser.mjs makes this file.
  const ts = require(path.join(__dirname, '../../../compiler/parser.js')) as typeof TS;
  const kind = { js: ts.ScriptKind.JS, jsx: ts.ScriptKind.JSX, ts: ts.ScriptKind.TS, tsx: ts.ScriptKind.TSX }[language];
  const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
  const file = ts.createSourceFile(fileName, source, options, false, kind);
  const { parseDiagnostics } = file as unknown as { parseDiagnostics: unknown[] };
  return parseDiagnostics.length === 0 && !file.isDeclarationFile ? { ts, file } : undefined;
}

function readLanguage(fileName: string): Language {
  return (/\.[cm]?([jt]sx?)$/i.exec(fileName)?.[1]?.toLowerCase() as Language | undefined) ?? 'ts';
}
