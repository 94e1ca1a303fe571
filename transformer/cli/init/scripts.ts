import type { ChangeSet } from '../edit/change-set.js';
import { splitCommands, type Word } from './shell.js';

/** One command in a script of package.json. */
export interface Invocation {
  readonly script: string;
  /** From the program's name on, so without `npx`, `c8` or variables before it. */
  readonly words: readonly Word[];
}

const PLACEHOLDER = /^\s*(echo .*no test specified.*)?$/;

/** The scripts of package.json, as they are after the edits so far. */
export class Scripts {
  readonly #changes: ChangeSet;

  constructor(changes: ChangeSet) {
    this.#changes = changes;
  }

  get(name: string): string | undefined {
    return this.#changes.open('package.json').strings(['scripts', name])[0];
  }

  set(name: string, script: string, note: string): void {
    this.#changes.edit('package.json', note, (config) => config.set(['scripts', name], script));
  }

  get hasTest(): boolean {
    return !PLACEHOLDER.test(this.get('test') ?? '');
  }

  get names(): string[] {
    return this.#changes.open('package.json').keys(['scripts']);
  }

  /** The scripts that `npm run <name>` runs, directly or not. */
  reachedFrom(name: string): string[] {
    const { names } = this;
    const reached = new Set([name]);
    for (const script of reached) {
      if (names.includes(`pre${script}`)) reached.add(`pre${script}`);
      for (const words of splitCommands(this.get(script) ?? '')) {
        const runner = words.findIndex(({ text }) => /^(npm|pnpm|yarn|bun|run-[sp]|npm-run-all|--run)$/.test(text));
        for (const { text } of runner < 0 ? [] : words.slice(runner + 1)) {
          const matches = (other: string): boolean =>
            other === text || (text.endsWith('*') && other.startsWith(text.replace(/\*+$/, '')));
          for (const other of names.filter(matches)) reached.add(other);
        }
      }
    }
    return [...reached].filter((script) => names.includes(script));
  }

  /** Where a program is run, by its name or by its path. By default, in what `npm test` runs. */
  find(program: RegExp, scripts = this.reachedFrom('test')): Invocation[] {
    const nameOf = ({ text }: Word): string =>
      text.includes('/') && !text.includes('node_modules/') ? '' : text.replace(/^.*\/|\.[cm]?js$/g, '');
    return scripts.flatMap((script) =>
      splitCommands(this.get(script) ?? '').flatMap((words) => {
        const index = words.findIndex(
          (word, at) => program.test(nameOf(word)) && !/^(run|echo)$/.test(words[at - 1]?.text ?? ''),
        );
        return index < 0 ? [] : { script, words: words.slice(index) };
      }),
    );
  }

  /** Replaces commands with what the callback makes of their text. */
  rewrite(invocations: Invocation[], note: string, callback: (text: string, invocation: Invocation) => string): void {
    // Last first, so that the places of the earlier ones stay right.
    for (const invocation of invocations.toReversed()) {
      const script = this.get(invocation.script)!;
      const [start, end] = [invocation.words[0]!.start, invocation.words.at(-1)!.end];
      this.set(
        invocation.script,
        script.slice(0, start) + callback(script.slice(start, end), invocation) + script.slice(end),
        note,
      );
    }
  }
}
