/** What c8 and Node's own coverage need from our code and maps. A run without coverage is spared the time. */
import { decodedMappings, encodedMappings, presortedDecodedMap, TraceMap } from '@jridgewell/trace-mapping';
import type { Output } from '../shared/cached-output.js';
import { separateAddedCode } from '../shared/separate-added-code.js';
import { composeMaps, readOwnMap, type SourceMap } from '../shared/source-maps.js';
import { alignTexts } from './coverage/align-texts.js';
import { ALIGNMENT_FIELD } from './coverage/alignment.js';
import { hasNodeFlag } from './node-flags.js';
import { mapToBuiltFile } from './tsc-output/map-to-built-file.js';

// Node's test runner names its folder so. It follows source maps only with this flag, which no API can set for it.
let mustWarn =
  /[\\/]node-coverage-[^\\/]*$/.test(process.env.NODE_V8_COVERAGE!) && !hasNodeFlag('--enable-source-maps');

/** The source map's comment, and the lines that Node adds when it strips types. */
const TRAILING_LINES = 3;

/** Prepares rewritten text that no compiler will print anew. */
export function layOutRewrite(rewritten: Output, source: string): Output {
  // c8 counts a function that we added if it shares its line with code of the user's.
  const separated = separateAddedCode(rewritten.code, rewritten.map);
  const own = JSON.parse(rewritten.map) as SourceMap;
  const map = separated ? composeMaps(separated.code, JSON.parse(separated.map) as SourceMap, rewritten.map) : own;
  const code = `${(separated ?? rewritten).code.trimEnd()}\n`;
  // The file as a whole counts as a branch only if its end has a place in the source, and our helpers have none.
  const mappings = [...decodedMappings(new TraceMap(map))];
  const sourceLines = source.trimEnd().split('\n');
  const firstTrailing = code.split('\n').length - 1;
  for (let line = 0; line < firstTrailing + TRAILING_LINES; line++) {
    if (line < firstTrailing) mappings[line] ??= [];
    else mappings[line] = [[0, 0, sourceLines.length - 1, sourceLines.at(-1)!.length]];
  }
  return {
    code,
    map: JSON.stringify({ ...own, mappings: encodedMappings(presortedDecodedMap({ ...own, mappings })) }),
  };
}

/** Notes in the map where the text of the file on disk stands in the code. See coverage/restore-ranges.ts. */
export function addAlignment({ code, map }: Output, file: string, source: string): Output {
  const ours = JSON.parse(map) as SourceMap;
  // The map of a built file leads past it, to its sources.
  const own = readOwnMap(file, source);
  const toDisk = own ? mapToBuiltFile({ code, map: ours }, { code: source, map: own }, file) : ours;
  return { code, map: JSON.stringify({ ...ours, [ALIGNMENT_FIELD]: alignTexts(code, source, toDisk) }) };
}

/** Adds the source to a map. We leave it out otherwise, since Node takes time over every character of a map. */
export function completeMap(json: string, source: string): string {
  const map = JSON.parse(json) as SourceMap;
  // A test process has its ranges restored before the runner reads them. Other code is reported through its map.
  if (mustWarn && !(ALIGNMENT_FIELD in map && process.env.NODE_TEST_CONTEXT)) {
    mustWarn = false;
    process.stderr.write(
      "unprivate: Node's coverage report will be wrong.\n  Add --enable-source-maps to the command.\n",
    );
  }
  // Node's own coverage takes the mapping of an earlier line, unless a line says that it has no source.
  const mappings = map.mappings.replace(/(?<=[^;]);{2,}/g, (gap) => gap.split('').join('A'));
  return JSON.stringify({ sourcesContent: [source], ...map, mappings });
}
