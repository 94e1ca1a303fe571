import { loadLate } from './load-late.js';

/** Returns `Did you mean "x"?` for the candidates nearest to a misspelt name, or `''` if none is near. */
export function suggest(name: string, candidates: Iterable<string>): string {
  const { distance } = loadLate(() => require('fastest-levenshtein')) as typeof import('fastest-levenshtein');
  const wanted = simplify(name);
  const limit = Math.max(1, Math.ceil(wanted.length / 3));
  const scored = [...new Set(candidates)]
    .map((candidate) => ({ candidate, score: distance(wanted, simplify(candidate)) }))
    .filter(({ score }) => score <= limit)
    .sort((a, b) => a.score - b.score);
  const nearest = scored.filter(({ score }) => score === scored[0]?.score).slice(0, 3);
  return nearest.length > 0 ? `Did you mean ${nearest.map(({ candidate }) => `"${candidate}"`).join(' or ')}?` : '';
}

function simplify(name: string): string {
  return name.replace(/^[#_]/, '').toLowerCase();
}
