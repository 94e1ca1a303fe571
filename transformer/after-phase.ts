/** An entry with `after` gets the JavaScript that tsc has made, in which `#members` may have become WeakMaps. */
import type * as TS from 'typescript';
import { isOurs, listPlugins, TRANSFORMER, type CompilerOptions } from './plugin-entry.js';

/** Returns the check for each file, if the tsconfig runs us only after tsc's own transformers. */
export function createPhaseCheck(ts: typeof TS, options: CompilerOptions): ((file: TS.SourceFile) => void) | undefined {
  const entries = listPlugins(options).filter(isOurs);
  const runsBefore = entries.length === 0 || entries.some((entry) => !entry.after && !entry.afterDeclarations);
  if (runsBefore) return undefined;
  if (!entries.some((entry) => entry.after)) throw refuse('afterDeclarations', 'it would see only declaration files');
  return (file) => {
    const kept = listPrivateNames(ts, file);
    const lowered = [...listPrivateNames(ts, ts.getOriginalNode(file))].find((name) => !kept.has(name));
    if (lowered) throw refuse('after', `tsc has already compiled ${lowered} of ${file.fileName} away`);
  };
}

function refuse(option: string, cause: string): Error {
  return new Error(
    `unprivate: the transformer cannot run with "${option}": ${cause}.\n` +
      `  Remove "${option}" from the entry for ${TRANSFORMER} in the tsconfig.`,
  );
}

/** The `#names` that the classes of a file declare, apart from those of ambient classes. */
function listPrivateNames(ts: typeof TS, file: TS.Node): Set<string> {
  const names = new Set<string>();
  const nodes = [file];
  for (const node of nodes) {
    const isAmbient =
      ts.canHaveModifiers(node) && node.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.DeclareKeyword);
    if (isAmbient) continue;
    if (ts.isClassElement(node) && node.name && ts.isPrivateIdentifier(node.name)) names.add(ts.idText(node.name));
    ts.forEachChild(node, (child) => void nodes.push(child));
  }
  return names;
}
