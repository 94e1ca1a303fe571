import type { Profiler } from 'node:inspector';
import { locate, type Alignment } from './alignment.js';

/**
 * Moves V8's ranges from the text that ran to the text on disk, and drops those of added code.
 * @param trailer - How much longer than the file Node makes the script.
 */
export function restoreFunctions(
  functions: Profiler.FunctionCoverage[],
  alignment: Alignment,
  disk: string,
  trailer: number,
): Profiler.FunctionCoverage[] {
  return functions.flatMap((covered) => {
    const [whole, ...blocks] = covered.ranges as [Profiler.CoverageRange, ...Profiler.CoverageRange[]];
    const isScript = whole.startOffset === 0 && whole.endOffset > alignment.runLength;
    const startOffset = isScript ? 0 : locate(alignment, whole.startOffset).after;
    const endOffset = isScript ? disk.length + trailer : locate(alignment, whole.endOffset).before;
    if (!isScript && !isOnDisk(covered.functionName, disk, startOffset, endOffset)) return [];
    const restored = restoreBlocks(blocks, alignment, startOffset);
    return { ...covered, ranges: [{ startOffset, endOffset, count: whole.count }, ...restored] };
  });
}

/** A function that we added can be left with a stray bracket or name of the user's, or on Node 22 with a whole class. */
function isOnDisk(name: string, disk: string, start: number, end: number): boolean {
  if (start >= end) return false;
  if (name === '<static_initializer>') return /\bstatic\b/.test(disk.slice(disk.lastIndexOf('\n', start) + 1, end));
  return name === '<instance_members_initializer>' || /=>|\{/.test(disk.slice(start, end));
}

/** A branch of ours cuts the block around it in two. The parts are joined again. */
function restoreBlocks(blocks: Profiler.CoverageRange[], alignment: Alignment, from: number): Profiler.CoverageRange[] {
  const restored: Profiler.CoverageRange[] = [];
  for (const { startOffset, endOffset, count } of blocks) {
    const start = locate(alignment, startOffset);
    const end = locate(alignment, endOffset).before;
    if (start.after >= end) continue;
    const previous = restored.at(-1);
    const continuesPrevious = start.isAdded && previous?.count === count && previous.endOffset <= start.after;
    if (continuesPrevious) previous.endOffset = end;
    else restored.push({ startOffset: Math.max(start.before, from), endOffset: end, count });
  }
  return restored;
}
