/** A word of a script, with its place there. */
export interface Word {
  /** Without its quotes. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** Splits a script into its commands, at `&&`, `||`, `;`, `|` and brackets, and each command into words. */
export function splitCommands(script: string): Word[][] {
  const commands: Word[][] = [[]];
  for (const match of script.matchAll(/((?:"(?:\\.|[^"\\])*"|'[^']*'|\d?>&\d|[^\s&|;()])+)|[&|;()]/g)) {
    const { 1: word, index: start } = match;
    if (word === undefined) commands.push([]);
    else commands.at(-1)!.push({ text: word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'), start, end: start + word.length });
  }
  return commands.filter((words) => words.length > 0);
}

/** The value of an option, given as `--name value` or `--name=value`. */
export function readOption(words: readonly Word[], ...names: string[]): string | undefined {
  for (const [index, { text }] of words.entries()) {
    if (names.includes(text)) return words[index + 1]?.text;
    if (names.some((name) => text.startsWith(`${name}=`))) return text.slice(text.indexOf('=') + 1);
  }
  return undefined;
}

/** Quotes for both sh and cmd. Undefined if the text holds a character that either would act on inside quotes. */
export function quote(text: string): string | undefined {
  return /["$`\\%!\n]/.test(text) ? undefined : /^[\w./@-]+$/.test(text) ? text : `"${text}"`;
}
