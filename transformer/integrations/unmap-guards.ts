/**
 * Coverage tools drop our branches because they stand on lines with no mapping. Vite prints the code anew and joins
 * those lines to the user's, so they are parted again.
 */
type Segment = [column: number, source: number, sourceLine: number, sourceColumn: number];

/** From the condition of a guard up to the user's expression: see `substituteIf`. */
const GUARD = /(?<=\(0, )(__unprivate\w*\.building && .*? : \(0, )/;

export function unmapGuards(code: string, file: string): { code: string; map: string } | undefined {
  if (!GUARD.test(code)) return undefined;
  const lines: string[] = [];
  const mappings: Segment[][] = [];
  for (const [number, line] of code.split('\n').entries()) {
    let offset = 0;
    for (const [index, part] of line.split(GUARD).entries()) {
      const tokens = index % 2 === 0 ? part.matchAll(/\w+|\W/g) : [];
      mappings.push(Array.from(tokens, (token) => [token.index, 0, number, offset + token.index]));
      lines.push(part);
      offset += part.length;
    }
  }
  const { encodedMap, presortedDecodedMap } =
    require('@jridgewell/trace-mapping') as typeof import('@jridgewell/trace-mapping');
  const map = encodedMap(presortedDecodedMap({ version: 3, sources: [file], names: [], mappings }));
  return { code: lines.join('\n'), map: JSON.stringify(map) };
}
