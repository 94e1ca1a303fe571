import { decodedMappings, TraceMap } from '@jridgewell/trace-mapping';
import type { Alignment, Stretch } from './alignment.js';

interface Token {
  readonly text: string;
  readonly start: number;
}

/** The index of a token of the text that runs, and that of the same token on disk. */
type Pair = readonly [run: number, disk: number];

/** Gaps that differ in more tokens than this are left without pairs, since comparing them takes quadratic time. */
const MOST_EDITS = 2000;

/** @param map - Leads from `code` to `disk`. It need not have a segment for each token. */
export function alignTexts(code: string, disk: string, map: object): Alignment {
  const runTokens = tokenize(code);
  const diskTokens = tokenize(disk);
  const anchors = findAnchors(code, disk, map, runTokens, diskTokens);
  const stretches: Stretch[] = [];
  const add = ([run, onDisk]: Pair): void => {
    const { start, text } = runTokens[run]!;
    const diskStart = diskTokens[onDisk]!.start;
    const last = stretches.at(-1);
    const continuesLast = last && start - last[0] === diskStart - last[1];
    if (continuesLast) last[2] = start + text.length - last[0];
    else stretches.push([start, diskStart, text.length]);
  };

  let [run, onDisk] = [0, 0];
  for (const anchor of [...anchors, [runTokens.length, diskTokens.length] as const]) {
    const pairs = matchGap(runTokens.slice(run, anchor[0]), diskTokens.slice(onDisk, anchor[1]));
    for (const pair of pairs) add([run + pair[0], onDisk + pair[1]]);
    if (anchor[0] < runTokens.length) add(anchor);
    [run, onDisk] = [anchor[0] + 1, anchor[1] + 1];
  }
  return { stretches, runLength: code.length, diskLength: disk.length };
}

function tokenize(text: string): Token[] {
  return Array.from(text.matchAll(/[\w$]+|\S/g), (match) => ({ text: match[0], start: match.index }));
}

/** The pairs of equal tokens that the map joins, as far as they come in the same order in both texts. */
function findAnchors(code: string, disk: string, map: object, runTokens: Token[], diskTokens: Token[]): Pair[] {
  const findInRun = createTokenFinder(code, runTokens);
  const findOnDisk = createTokenFinder(disk, diskTokens);
  const pairs = decodedMappings(new TraceMap(map as never)).flatMap((segments, line) =>
    segments.flatMap(([column, , diskLine, diskColumn]): Pair[] => {
      const run = findInRun(line, column);
      const onDisk = diskLine === undefined ? undefined : findOnDisk(diskLine, diskColumn!);
      const isSame = run !== undefined && onDisk !== undefined && runTokens[run]!.text === diskTokens[onDisk]!.text;
      return isSame ? [[run, onDisk]] : [];
    }),
  );
  return keepAscending(pairs);
}

function createTokenFinder(text: string, tokens: Token[]): (line: number, column: number) => number | undefined {
  const breaks = text.matchAll(/\r\n|[\n\r\u2028\u2029]/g);
  const lineStarts = [0, ...Array.from(breaks, (match) => match.index + match[0].length)];
  const indexes = new Map(tokens.map(({ start }, index) => [start, index]));
  return (line, column) => indexes.get(lineStarts[line]! + column);
}

/** The longest selection in which the places on disk ascend. Added code can repeat a name of the user's, with its mapping. */
function keepAscending(pairs: Pair[]): Pair[] {
  interface Chain {
    readonly pair: Pair;
    readonly previous: Chain | undefined;
  }
  // For each length, the chain of that length which ends earliest on disk.
  const chains: Chain[] = [];
  for (const pair of pairs) {
    const length = chains.findLastIndex((chain) => chain.pair[1] < pair[1] && chain.pair[0] < pair[0]) + 1;
    if ((chains[length]?.pair[1] ?? Infinity) >= pair[1]) chains[length] = { pair, previous: chains[length - 1] };
  }
  const kept: Pair[] = [];
  for (let chain = chains.at(-1); chain; chain = chain.previous) kept.push(chain.pair);
  return kept.toReversed();
}

/** Pairs the tokens between two anchors, by their text. */
function matchGap(run: Token[], disk: Token[]): Pair[] {
  if (run.length === 0 || disk.length === 0) return [];
  const { diffArrays } = require('diff') as typeof import('diff');
  const textsOf = (tokens: Token[]): string[] => tokens.map(({ text }) => text);
  const pairs: Pair[] = [];
  let [inRun, onDisk] = [0, 0];
  for (const { added, removed, count } of diffArrays(textsOf(run), textsOf(disk), { maxEditLength: MOST_EDITS }) ??
    []) {
    if (!added && !removed) for (let step = 0; step < count; step++) pairs.push([inRun + step, onDisk + step]);
    if (!added) inRun += count;
    if (!removed) onDisk += count;
  }
  return pairs;
}
