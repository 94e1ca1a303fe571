import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { AnyMap, originalPositionFor, sourceContentFor } from '@jridgewell/trace-mapping';
import { UnprivateError } from '../../../errors.js';
import { withSession } from '../../../node/inspector.js';
import type { ScriptPosition } from '../call-site.js';

/** A place in a source file. The line starts at 1, and the column at 0. */
export interface SourcePosition {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** Whether the running code was compiled from this text of the file. */
  isBuiltFrom(text: string): boolean;
}

/**
 * Follows the source map of the running script. Stack traces cannot be trusted for this: some runners map them and some
 * do not, and nothing tells which.
 */
export function locateSource({ file, line, column }: ScriptPosition): SourcePosition {
  const script = toPath(file);
  const mapUrl = findMapUrl(script);
  if (!mapUrl) {
    // Node runs TypeScript by blanking its types, which moves nothing.
    if (/\.[cm]?tsx?$/.test(script)) return { file: script, line, column: column - 1, isBuiltFrom: () => true };
    throw new UnprivateError(`declare() cannot find the source of ${script}, which has no source map.`, {
      hint: 'Set "sourceMap": true in the tsconfig of the tests.',
    });
  }
  const map = readMap(script, mapUrl);
  const found = originalPositionFor(map, { line, column: column - 1 });
  if (found.source === null) throw new UnprivateError(`The source map of ${script} does not cover this declare().`);
  const source = toPath(found.source);
  const content = sourceContentFor(map, found.source);
  const withoutMark = (text: string): string => text.replace(/^\uFEFF/, '');
  return {
    file: source,
    line: found.line,
    column: found.column,
    isBuiltFrom: (text) =>
      content === null
        ? fs.statSync(source).mtimeMs <= fs.statSync(script).mtimeMs
        : withoutMark(content) === withoutMark(text),
  };
}

/** Only the engine has the code that a loader compiled in memory. Enabling the debugger lists all scripts at once. */
function findMapUrl(script: string): string | undefined {
  let mapUrl: string | undefined;
  withSession((session) => {
    session.on('Debugger.scriptParsed', ({ params }) => {
      if (toPath(params.url) === script) mapUrl = params.sourceMapURL || mapUrl;
    });
    session.post('Debugger.enable');
  });
  return mapUrl;
}

function readMap(script: string, mapUrl: string): InstanceType<typeof AnyMap> {
  const inline = /^data:[^,]*;base64,(.*)$/.exec(mapUrl);
  try {
    const url = inline ? pathToFileURL(script) : new URL(mapUrl, pathToFileURL(script));
    const map = JSON.parse(inline ? Buffer.from(inline[1]!, 'base64').toString() : fs.readFileSync(url, 'utf8'));
    // Compilers write sources as paths, so a "%" or a "#" in one is not part of a URL.
    const resolve = (source: string): string =>
      source.startsWith('file:')
        ? source
        : pathToFileURL(path.resolve(path.dirname(toPath(url.href)), toPath(map.sourceRoot ?? ''), source)).href;
    return new AnyMap({ ...map, sourceRoot: undefined, sources: map.sources?.map(resolve) });
  } catch (cause) {
    throw new UnprivateError(`declare() cannot read the source map of ${script}.`, {
      hint: 'Build the tests again.',
      cause,
    });
  }
}

function toPath(file: string): string {
  return file.startsWith('file:') ? fileURLToPath(file) : file;
}
