import { print } from '../../compare/print.js';
import { define, type Definition } from '../definition.js';
import { aCount, aFlag, aRegExp, aString } from '../kinds.js';
import { caseNote, foldCase, containsText } from '../text.js';

type TextDefinition = Definition<string, [text: string, ignoreCase?: boolean]>;

function searching(verb: string, method: 'includes' | 'startsWith' | 'endsWith'): TextDefinition {
  return define(aString, [aString, aFlag], (text: string, ignoreCase?: boolean) => ({
    describe: () => `${verb} ${print(text)}${caseNote(ignoreCase)}`,
    judge: (actual) => foldCase(actual, ignoreCase)[method](foldCase(text, ignoreCase)),
  }));
}

function equalApartFrom(difference: string, normalize: (text: string) => string): TextDefinition {
  return define(aString, [aString, aFlag], (expected: string, ignoreCase?: boolean) => ({
    describe: () => `is equal to ${print(expected)} apart from ${difference}${caseNote(ignoreCase)}`,
    judge: (actual) => foldCase(normalize(actual), ignoreCase) === foldCase(normalize(expected), ignoreCase),
    details: { expected },
  }));
}

/** Takes the text in pieces, because some engines copy the whole input for each segment. */
function countGraphemes(text: string): number {
  const segmenter = new Intl.Segmenter();
  let count = 0;
  for (let start = 0, size = 256; ;) {
    const segments = [...segmenter.segment(text.slice(start, start + size))];
    if (start + size >= text.length) return count + segments.length;
    // The piece may end inside a character, which leaves its last two segments in doubt.
    const settled = Math.max(0, segments.length - 2);
    count += settled;
    start += segments[settled]!.index;
    size = settled > 0 ? 256 : size * 2;
  }
}

const stringStartsWith = searching('starts with', 'startsWith');
const stringEndsWith = searching('ends with', 'endsWith');
const matches = define(aString, [aRegExp], (pattern: RegExp) => ({
  describe: () => `matches ${print(pattern)}`,
  judge: (actual) => containsText(actual, pattern),
}));

export const strings = {
  /** Contains the text. */
  stringContains: searching('contains', 'includes'),
  /** Starts with the text. */
  stringStartsWith,
  /** Starts with the text. */
  prefixIs: stringStartsWith,
  /** Ends with the text. */
  stringEndsWith,
  /** Ends with the text. */
  suffixIs: stringEndsWith,
  /** Matches the regular expression. */
  matches,
  /** Matches the regular expression. */
  matchesRegularExpression: matches,
  /** Matches the regular expression. */
  regularExpression: matches,
  /** Has this `length`, or with `graphemes` this many characters as a reader counts them. */
  stringLengthEquals: define(aString, [aCount, aFlag], (length: number, graphemes?: boolean) => ({
    describe: () => `has ${length} ${graphemes ? 'graphemes' : 'characters'}`,
    judge(actual) {
      const found = graphemes ? countGraphemes(actual) : actual.length;
      return found === length || { reason: `It has ${found}.` };
    },
  })),
  /** Equal once both are trimmed and each run of white space is one space. */
  equalsIgnoreWS: equalApartFrom('white space', (text) => text.trim().replace(/\s+/g, ' ')),
  /** The same path, with `\` and `/` alike. Nothing is resolved. */
  equalsPath: equalApartFrom('separators', (path) => path.replaceAll('\\', '/')),
};
