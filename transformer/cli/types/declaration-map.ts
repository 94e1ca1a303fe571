/** The declaration map, by which "go to definition" gets from a written name to the member in the source. */
import path from 'node:path';
import { encodedMap, presortedDecodedMap, type SourceMapSegment } from '@jridgewell/trace-mapping';
import type * as TS from 'typescript';
import { relativePath } from '../paths.js';

/** No printed type holds a NUL: the compiler escapes it. */
const MARK = /\0(\d+)\0/g;

export class DeclarationMap {
  readonly #targets: TS.Node[] = [];

  /** The name as a quoted key, with a mark in front that `finish` takes out again. */
  printKey(name: string, declaration: TS.Node | undefined): string {
    const mark = declaration ? `\0${this.#targets.push(declaration) - 1}\0` : '';
    return mark + JSON.stringify(name);
  }

  finish(marked: string, file: string): { text: string; map: string } {
    const sources = new Map<TS.SourceFile, number>();
    const mapLine = (line: string): SourceMapSegment[] => {
      let removed = 0;
      return [...line.matchAll(MARK)].flatMap((mark): SourceMapSegment[] => {
        const column = mark.index - removed;
        removed += mark[0].length;
        const target = this.#targets[Number(mark[1])]!;
        const source = target.getSourceFile();
        if (!sources.has(source)) sources.set(source, sources.size);
        const { line: sourceLine, character } = source.getLineAndCharacterOfPosition(target.getStart());
        // TypeScript maps a position by the next segment. Without an empty one in front, the name of a class further up
        // would lead to this member, and a rename of the class would rename the member too.
        return [[column - 1], [column, sources.get(source)!, sourceLine, character]];
      });
    };
    const mappings = marked.split('\n').map(mapLine);
    const paths = [...sources.keys()].map(({ fileName }) => relativePath(fileName, path.dirname(file)));
    const map = presortedDecodedMap({ version: 3, file: path.basename(file), sources: paths, names: [], mappings });
    return {
      text: `${marked.replace(MARK, '')}\n//# sourceMappingURL=${path.basename(file)}.map\n`,
      map: `${JSON.stringify(encodedMap(map))}\n`,
    };
  }
}
