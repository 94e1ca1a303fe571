import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { SourceMapSegment } from '@jridgewell/trace-mapping';
import { readSource } from './read-source.js';

export interface SourceMap {
  version: 3;
  sources: string[];
  sourceRoot?: string;
  sourcesContent?: (string | null)[];
  names: string[];
  mappings: string;
}

/** The package's own declarations for CommonJS do not parse. */
type Remap = (maps: (object | string)[], load: () => null) => SourceMap;

const MAP_COMMENT = /\/\/# sourceMappingURL=(\S*)\s*$/;

const ESBUILD_EXPORTS = /\b0&&\(module\.exports=\{/;

export function hasMapComment(code: string): boolean {
  return MAP_COMMENT.test(code);
}

export function removeMapComment(code: string): string {
  return code.replace(MAP_COMMENT, '');
}

export function inlineSourceMap(code: string, map: string): string {
  const comment = `//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString('base64')}`;
  return code.endsWith('\n') ? code + comment : `${code}\n${comment}`;
}

/** The map that generated code names in its last line, with its sources as absolute paths. */
export function readOwnMap(file: string, code: string): SourceMap | undefined {
  const written = MAP_COMMENT.exec(code)?.[1];
  if (!written) return undefined;
  try {
    const inline = /^data:.*?;base64,(.*)/.exec(written)?.[1];
    const location = inline ? file : fileURLToPath(new URL(written, pathToFileURL(file)));
    const text = inline ? Buffer.from(inline, 'base64').toString() : readSource(location);
    const { sourceRoot, ...map } = JSON.parse(text) as SourceMap;
    const root = sourceRoot ? sourceRoot.replace(/\/?$/, '/') : '';
    return { ...map, sources: map.sources.map((name) => locateSource(root + name, location)) };
  } catch {
    // Packages often ship the comment without the map.
    return undefined;
  }
}

/** nyc takes every source for a path, so a file URL becomes one. Other URLs, such as webpack's, stay. */
function locateSource(name: string, mapFile: string): string {
  if (name.startsWith('file:')) return fileURLToPath(name);
  return /^[a-z][\w+.-]+:/i.test(name) ? name : path.resolve(mapFile, '..', name);
}

/** Carries our map of a JavaScript file on to the sources that the file was itself generated from. */
export function chainToOwnMap(map: string, file: string, code: string): string {
  const own = readOwnMap(file, code);
  if (!own) return JSON.stringify({ ...(JSON.parse(map) as SourceMap), sources: [file] });
  const remap = require('@jridgewell/remapping') as Remap;
  try {
    return JSON.stringify(remap([map, own], () => null));
  } catch {
    // A damaged map must not stop the code from running.
    return map;
  }
}

/** Joins a compiler's map of our rewritten text to our map of the source. What we added keeps having no source. */
export function composeMaps(compiled: string, theirs: SourceMap, ours: string): SourceMap {
  const { TraceMap, decodedMappings, encodedMappings, presortedDecodedMap, traceSegment } =
    require('@jridgewell/trace-mapping') as typeof import('@jridgewell/trace-mapping');
  const inner = new TraceMap(ours);
  const mappings = decodedMappings(new TraceMap(theirs)).map((segments) =>
    segments.map(([column, , line, sourceColumn, name]): SourceMapSegment => {
      const traced = line === undefined ? null : traceSegment(inner, line, sourceColumn!);
      if (!traced || traced.length === 1) return [column];
      const place = [column, 0, traced[2], traced[3] + sourceColumn! - traced[0]] as const;
      return name === undefined ? [...place] : [...place, name];
    }),
  );
  // Without us, the list of exports that esbuild appends counts as part of the last statement. Now our helpers are between.
  const before = compiled.slice(0, Math.max(compiled.search(ESBUILD_EXPORTS), 0)).split('\n');
  const [, ...last] = mappings.flat().findLast((segment) => segment.length > 1) ?? [];
  if (before.join() && last.length > 0) {
    (mappings[before.length - 1] ??= []).push([before.at(-1)!.length, ...last] as SourceMapSegment);
  }
  return { ...theirs, mappings: encodedMappings(presortedDecodedMap({ ...theirs, mappings })) };
}
