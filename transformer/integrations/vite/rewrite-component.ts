import {
  decodedMappings,
  encodedMap,
  presortedDecodedMap,
  TraceMap,
  type SourceMapSegment,
} from '@jridgewell/trace-mapping';
import type { Project } from '../shared/project/project.js';
import { rewriteFile } from '../shared/rewrite-file.js';
import { findScriptBlocks } from './script-blocks.js';
import type { TransformResult } from './types.js';

const LANGUAGES = ['js', 'jsx', 'ts', 'tsx'] as const;

/** A stretch of the component: its text before and after the rewrite, and the map between the two. */
interface Part {
  readonly source: string;
  readonly code: string;
  readonly mappings: readonly (readonly SourceMapSegment[])[];
}

/** Rewrites the script blocks of a .vue or .svelte file, and leaves the rest as it is. */
export async function rewriteComponent(
  project: Project,
  file: string,
  source: string,
): Promise<TransformResult | undefined> {
  // Most components have the word only as an attribute, and need no parsing.
  if (!project.selects(file) || !/\bclass\b(?![=:])/.test(source)) return undefined;
  const parts: Part[] = [];
  let offset = 0;
  for (const [block, { start, end, lang = 'js' }] of (await findScriptBlocks(file, source)).entries()) {
    const script = source.slice(start, end);
    const language = LANGUAGES.find((known) => known === lang.replace('typescript', 'ts'));
    const rewritten = language && rewriteFile(project, file, script, { language, block });
    if (!rewritten) continue;
    const mappings = decodedMappings(new TraceMap(rewritten.map));
    parts.push(keep(source.slice(offset, start)), { source: script, code: rewritten.code, mappings });
    offset = end;
  }
  return parts.length > 0 ? join([...parts, keep(source.slice(offset))], file) : undefined;
}

function keep(source: string): Part {
  const mappings = source
    .split('\n')
    .map((text, line) =>
      Array.from(text.matchAll(/\w+|\W/g), ({ index }): SourceMapSegment => [index, 0, line, index]),
    );
  return { source, code: source, mappings };
}

/** Joins the parts, and moves each part's mappings to the place where it now starts. */
function join(parts: Part[], file: string): TransformResult {
  const lines: SourceMapSegment[][] = [];
  let [source, code] = ['', ''];
  for (const part of parts) {
    const [sourceLine, sourceColumn] = findEnd(source);
    const [codeLine, codeColumn] = findEnd(code);
    for (const [index, segments] of part.mappings.entries()) {
      const moved = segments.map(([start, , line, column]): SourceMapSegment => {
        const at = index === 0 ? codeColumn + start : start;
        return line === undefined ? [at] : [at, 0, sourceLine + line, line === 0 ? sourceColumn + column! : column!];
      });
      lines[codeLine + index] = [...(lines[codeLine + index] ?? []), ...moved];
    }
    source += part.source;
    code += part.code;
  }
  const mappings = Array.from(lines, (segments) => segments ?? []);
  const map = presortedDecodedMap({ version: 3, sources: [file], sourcesContent: [source], names: [], mappings });
  return { code, map: JSON.stringify(encodedMap(map)) };
}

function findEnd(text: string): [line: number, column: number] {
  const lines = text.split('\n');
  return [lines.length - 1, lines.at(-1)!.length];
}
