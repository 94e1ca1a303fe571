/**
 * Keeps the code that the rewrite added out of coverage reports, after the project's compiler has printed it.
 *
 * Added code has no source mapping. For such code, coverage tools borrow another mapping of the same line, and then
 * report a statement or branch that the user never wrote. So we give the added code lines of its own.
 */
import { decodedMappings, TraceMap, type SourceMapInput } from '@jridgewell/trace-mapping';
import MagicString from 'magic-string';

/** A stretch of one line that is either all mapped to the source, or not at all. */
interface Span {
  readonly text: string;
  readonly end: number;
  readonly isMapped: boolean;
}

/** A line break after one of these cannot change what code means. */
const SAFE_ENDING = /[{};(,?:]\s*$/;

/** Added statements and members follow one of these. */
const STATEMENT_ENDING = /([{};]|\bstatic)\s*$/;

/** Below ES2020, `helper(a?.())` becomes `helper((_a = a) === null ? ...)`. The condition starts at the second `(`. */
const LOWERED_CONDITION = /__unprivate\w*\(\($/;

/** When swc lowers a static `#member`, it writes the name of the class, with its mapping, into our closures. */
const CLASS_NAME_ARGUMENT = /^[\w$]+, $/;

/**
 * @param map Leads from `code` to the user's source.
 * @returns The new code with a map that leads to `code`, or undefined if nothing had to change.
 */
export function separateAddedCode(code: string, map: object | string): { code: string; map: string } | undefined {
  const edited = new MagicString(code);
  // Compilers leave code of their own unmapped too, and that must be reported as it is without us.
  let followsAddedCode = false;
  for (const spans of splitIntoSpans(code, map)) {
    for (const [index, { text, end, isMapped }] of spans.entries()) {
      const next = spans[index + 1];
      if (isMapped) {
        followsAddedCode &&= CLASS_NAME_ARGUMENT.test(text);
        // What magic-string inserts has no mapping, so this moves the parenthesis to an unmapped line.
        if (next && LOWERED_CONDITION.test(text)) edited.remove(end - 1, end).appendRight(end, '\n(');
        continue;
      }
      const isAdded = text.includes('__unprivate');
      followsAddedCode ||= isAdded;
      const endsAddedCode = next && (isAdded || (followsAddedCode && CLASS_NAME_ARGUMENT.test(next.text)));
      if (isAdded && index > 0 && STATEMENT_ENDING.test(spans[index - 1]!.text))
        edited.appendLeft(end - text.length, '\n');
      if (endsAddedCode && SAFE_ENDING.test(text)) edited.appendLeft(end, '\n');
    }
  }
  if (!edited.hasChanged()) return undefined;
  return { code: edited.toString(), map: edited.generateMap({ hires: 'boundary', source: 'compiled.js' }).toString() };
}

/** The spans of each line. */
function splitIntoSpans(code: string, map: object | string): Span[][] {
  const mappings = decodedMappings(new TraceMap(map as SourceMapInput));
  let offset = 0;
  return code.split('\n').map((line, number) => {
    const spans: Span[] = [];
    let [start, isMapped] = [0, false];
    const close = (end: number): void => {
      if (end > start) spans.push({ text: line.slice(start, end), end: offset + end, isMapped });
      [start, isMapped] = [end, !isMapped];
    };
    for (const [column, source] of mappings[number] ?? []) if ((source !== undefined) !== isMapped) close(column);
    close(line.length);
    offset += line.length + 1;
    return spans;
  });
}
