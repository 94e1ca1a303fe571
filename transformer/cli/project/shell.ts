/** A word of a script, with its place there. */
export interface Word {
  /** Without its quotes. */
  readonly text: string;
  /** As it is written. */
  readonly raw: string;
  readonly start: number;
}

/** Programs that take a whole command as one quoted argument. */
const TAKES_COMMAND = /^(glob|concurrently|conc|cross-env-shell|nodemon|sh|bash)$/;

/** Splits a script into its commands, at `&&`, `||`, `;`, `|` and brackets, and each command into words. */
export function splitCommands(script: string, offset = 0): Word[][] {
  const commands: Word[][] = [[]];
  for (const match of script.matchAll(/((?:"(?:\\.|[^"\\])*"|'[^']*'|\d?>&\d|[^\s&|;()])+)|[&|;()]/g)) {
    const { 1: raw, index } = match;
    if (raw === undefined) commands.push([]);
    else commands.at(-1)!.push({ text: raw.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'), raw, start: offset + index });
  }
  return commands.filter((words) => words.length > 0).flatMap((words) => [words, ...splitQuotedCommands(words)]);
}

function splitQuotedCommands(words: Word[]): Word[][] {
  if (!words.some(({ text }) => TAKES_COMMAND.test(text))) return [];
  return words
    .filter(({ raw }) => /^["']/.test(raw))
    .flatMap(({ raw, start }) => splitCommands(raw.slice(1, -1), start + 1));
}

/** Each use of the options, given as `--name value` or `--name=value`. */
export function findOptions(words: readonly Word[], ...names: string[]): { value: string; words: Word[] }[] {
  return words.flatMap((word, index) => {
    const next = words[index + 1];
    if (names.includes(word.text)) return next ? { value: next.text, words: [word, next] } : [];
    const name = names.find((candidate) => word.text.startsWith(`${candidate}=`));
    return name ? { value: word.text.slice(name.length + 1), words: [word] } : [];
  });
}

export function readOption(words: readonly Word[], ...names: string[]): string | undefined {
  return findOptions(words, ...names).at(-1)?.value;
}

export function hasFlag(words: readonly Word[], ...names: string[]): boolean {
  return words.some(({ text }) => names.includes(text));
}

/** Quotes for a script, which either sh or cmd may run. Undefined if one of them would act on a character of the text. */
export function quoteForScript(text: string): string | undefined {
  return /["$`\\%!\n]/.test(text) ? undefined : /^[\w./@-]+$/.test(text) ? text : `"${text}"`;
}

/** Quotes for the shell of this machine. In cmd, a `%` is only safe outside quotes and after a caret. */
function quoteForShell(text: string): string {
  return process.platform === 'win32' ? `"${text.replaceAll('%', '"^%"')}"` : `'${text.replaceAll("'", "'\\''")}'`;
}

/** A word that stands in no script, for a command that runs on this machine. */
export function toWord(text: string): Word {
  return { text, raw: /^[\w./=-]+$/.test(text) ? text : quoteForShell(text), start: -1 };
}
