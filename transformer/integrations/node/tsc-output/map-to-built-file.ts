import { decodedMappings, encodedMap, presortedDecodedMap, TraceMap } from '@jridgewell/trace-mapping';
import type { SourceMap } from '../../shared/source-maps.js';

export interface Emitted {
  code: string;
  /** Leads to the TypeScript source. */
  map: SourceMap;
}

type Segment = [column: number, source: number, line: number, sourceColumn: number];

/**
 * A build with no source maps is reported by its own lines, in stack traces and in coverage. To keep it so, this maps
 * the transformed output to the plain one, by way of the source that they share.
 */
export function mapToBuiltFile(transformed: Emitted, plain: Emitted, file: string): object {
  const plainMappings = decodedMappings(new TraceMap(plain.map));
  // One place in the source can have several in an output, and they come in the same order in both.
  const places = groupBy(
    plainMappings.flatMap((segments, line) =>
      segments.map(([column, , ...original]) => [original.slice(0, 2).join(), [line, column] as const] as const),
    ),
  );
  const plainLines = splitLines(plain.code);
  const transformedMappings = decodedMappings(new TraceMap(transformed.map));
  let nextLine = 0;
  const mappings = splitLines(transformed.code).map((text, index): Segment[] => {
    const segments = transformedMappings[index] ?? [];
    // The compiler's own lines, such as "use strict", have no source. They are matched in order, by their text.
    if (segments.length === 0 && text === plainLines[nextLine]) {
      const line = nextLine++;
      return Array.from(text.matchAll(/\w+|\S|$/g), (token) => [token.index, 0, line, token.index]);
    }
    return segments.flatMap(([column, , ...original]): Segment[] => {
      const found = places.get(original.slice(0, 2).join()) ?? [];
      const place = found.length > 1 ? found.shift() : found[0];
      if (place) nextLine = place[0] + 1;
      return place ? [[column, 0, ...place]] : [];
    });
  });
  return encodedMap(presortedDecodedMap({ version: 3, sources: [file], names: [], mappings }));
}

function splitLines(text: string): string[] {
  return text.split(/\r?\n/);
}

function groupBy<T>(entries: (readonly [key: string, value: T])[]): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const [key, value] of entries) (groups.get(key) ?? groups.set(key, []).get(key)!).push(value);
  return groups;
}
