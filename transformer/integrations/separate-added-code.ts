import { decodedMappings, TraceMap, type SourceMapInput } from '@jridgewell/trace-mapping';
import MagicString from 'magic-string';

/** A line break after one of these cannot change what code means. */
const SAFE_ENDING = /[{};(,?:]\s*$/;

/**
 * Keeps the code that the rewrite added out of coverage reports, after the project's compiler has printed it.
 *
 * Added code has no source mapping. For such code, coverage tools take the next mapping on the same line, and then
 * report a statement or branch that the user never wrote. So we end the line where the added code ends.
 *
 * @param map Leads from `code` to the user's source.
 * @returns The new code with a map that leads to `code`, or undefined if nothing had to change.
 */
export function separateAddedCode(code: string, map: object | string): { code: string; map: string } | undefined {
  const mappings = decodedMappings(new TraceMap(map as SourceMapInput));
  const edited = new MagicString(code);
  let lineStart = 0;
  for (const [number, line] of code.split('\n').entries()) {
    let unmappedFrom: number | undefined = 0;
    for (const [column, source] of mappings[number] ?? []) {
      if (source === undefined) unmappedFrom ??= column;
      else if (unmappedFrom !== undefined) {
        if (needsLineBreak(line.slice(unmappedFrom, column))) edited.appendLeft(lineStart + column, '\n');
        unmappedFrom = undefined;
      }
    }
    lineStart += line.length + 1;
  }
  if (!edited.hasChanged()) return undefined;
  return { code: edited.toString(), map: edited.generateMap({ hires: 'boundary', source: 'compiled.js' }).toString() };
}

/** Compilers leave code of their own unmapped too, and that must be reported as it is without us. */
function needsLineBreak(unmapped: string): boolean {
  return unmapped.includes('__unprivate') && SAFE_ENDING.test(unmapped);
}
