/** Gives another loader the rewritten source of a file to compile. */
import { isJavaScript } from '../shared/paths.js';
import type { Project } from '../shared/project/project.js';
import { rewriteFile } from '../shared/rewrite-file.js';
import { composeMaps, readOwnMap, removeMapComment } from '../shared/source-maps.js';
import { separateBabelCache } from './babel-cache.js';
import { isMeasuringCoverage, rewriteForNode, withMap } from './code-to-run.js';
import { substituteSource } from './substitute-source.js';
import { isTransformedByTsNode } from './ts-node.js';

export interface HandOver {
  /** What the loader is to compile. Until `end` is called, reading the file gives this too. */
  readonly text: string;
  /** Whether the loader's output will have been through the rewrite. */
  readonly isRewritten: boolean;
  /** Corrects the source map of the loader's output. Any other code is returned as it is. */
  finish(code: string): string;
  end(): void;
}

export function handOver(project: Project, file: string, source: string): HandOver {
  const unchanged = { text: source, isRewritten: false, finish: (code: string) => code, end() {} };
  if (isTransformedByTsNode(project, file)) return { ...unchanged, isRewritten: true };
  // Compilers follow an inline map well enough for stack traces. But they drop its marks on the code that we added,
  // which coverage would then count. So for coverage they get no map, and we join theirs to ours afterwards.
  const output = isMeasuringCoverage() && !isJavaScript(file) ? rewriteFile(project, file, source) : undefined;
  const text = output?.code ?? rewriteForNode(project, file, source);
  if (text === undefined) return unchanged;
  const finish = (code: string): string => {
    const theirs = output && readOwnMap(file, code);
    if (!theirs || 'x_unprivate' in theirs) return code;
    const map = {
      ...composeMaps(code, theirs, output.map),
      sources: [file],
      sourcesContent: [source],
      x_unprivate: true,
    };
    return withMap({ code: removeMapComment(code), map: JSON.stringify(map) }, source);
  };
  separateBabelCache();
  return { text, isRewritten: true, finish, end: substituteSource(file, text) };
}
