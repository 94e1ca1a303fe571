import path from 'node:path';
import { splitCommands, type Word } from './shell.js';

/** One run of a program in a script. */
export interface Invocation {
  /** The name of the script that holds it. Empty if the program is in no script. */
  readonly script: string;
  readonly cwd: string;
  /** What stands before the program: variables, and wrappers such as `npx` or `cross-env`. */
  readonly prefix: readonly Word[];
  readonly program: Word;
  readonly args: readonly Word[];
}

/** Programs that start the program that is named after them. */
const WRAPPER =
  /^(npx|pnpx|bunx|npm|pnpm|yarn|bun|node|tsx|ts-node|env|cross-env|dotenv|dotenvx|env-cmd|nyc|c8|istanbul|time|xvfb-run|xvfb-maybe|unprivate)$/;
const SCRIPT_RUNNER = /^(npm|pnpm|yarn|bun|task|run-[sp]|npm-run-all2?|--run)$/;
const PLACEHOLDER = /^\s*(echo .*no test specified.*)?$/;

/** The scripts of a package, and what they run. */
export class Scripts {
  readonly #dir: string;
  readonly #texts: Map<string, string>;

  constructor(dir: string, texts: Map<string, string>) {
    this.#dir = dir;
    this.#texts = texts;
  }

  get(name: string): string | undefined {
    return this.#texts.get(name);
  }

  get hasTest(): boolean {
    return !PLACEHOLDER.test(this.get('test') ?? '');
  }

  /** The given scripts and all that they run, directly or not. */
  reachedFrom(...starts: string[]): string[] {
    const names = [...this.#texts.keys()];
    const reached = new Set(starts);
    for (const script of reached) {
      const called = splitCommands(this.get(script) ?? '').flatMap((words) => {
        const runner = words.findIndex(({ text }) => SCRIPT_RUNNER.test(text));
        return runner < 0 ? [] : words.slice(runner + 1).map(({ text }) => text);
      });
      for (const text of [`pre${script}`, `post${script}`, ...called]) {
        for (const name of names) if (matchesScript(text, name)) reached.add(name);
      }
    }
    return [...reached].filter((script) => this.#texts.has(script));
  }

  /** Where the programs are run. By default in every script, starting with those that `npm test` runs. */
  find(programs: string[], names = [...new Set([...this.reachedFrom('test'), ...this.#texts.keys()])]): Invocation[] {
    return names.flatMap((script) => {
      const direct = findInvocations(this.get(script)!, programs, this.#dir, script);
      return [...direct, ...this.#findForwarded(script, programs)];
    });
  }

  /** `npm run unit -- --config other.json` runs the last command of the script "unit" with more arguments. */
  #findForwarded(script: string, programs: string[]): Invocation[] {
    return findInvocations(this.get(script)!, ['npm', 'pnpm', 'yarn'], this.#dir, script).flatMap(({ args }) => {
      const [name, ...extra] = args.filter(({ text }) => text !== 'run' && text !== '--');
      if (!name || extra.length === 0 || programs.includes(name.text)) return [];
      const last = findInvocations(this.get(name.text) ?? '', programs, this.#dir, name.text).at(-1);
      return last ? { ...last, args: [...last.args, ...extra] } : [];
    });
  }
}

/** npm-run-all takes a pattern such as `test:*`, and pnpm one such as `/^test:/`. */
function matchesScript(pattern: string, name: string): boolean {
  const expression = /^\/(.+)\/$/.exec(pattern)?.[1];
  try {
    if (expression) return new RegExp(expression).test(name);
  } catch {
    return false;
  }
  const start = pattern.endsWith('*') && pattern.replace(/\*+$/, '');
  return start ? name.startsWith(start) : name === pattern;
}

/** Where the text of a script runs one of the programs, by its name or by its path in node_modules. */
export function findInvocations(text: string, programs: string[], dir: string, script: string): Invocation[] {
  let cwd = dir;
  const exported: Word[] = [];
  return splitCommands(text).flatMap((words) => {
    if (words[0]!.text === 'cd' && words[1]) cwd = path.resolve(cwd, words[1].text);
    if (words[0]!.text === 'export') exported.push(...words.slice(1).filter((word) => word.text.includes('=')));
    const first = words.findIndex((word) => !/^\w+=/.test(word.text));
    const isWrapped = first >= 0 && WRAPPER.test(programName(words[first]!));
    const index = words.findIndex((word, at) => {
      const isArgument = /^(run|add|install|i)$/.test(words[at - 1]?.text ?? '');
      const isReporter = /^(--reporter|--test-reporter|-r|--import|--require)$/.test(words[at - 1]?.text ?? '');
      return programs.includes(programName(word)) && (at === first || (isWrapped && !isArgument && !isReporter));
    });
    const prefix = words.slice(0, index);
    if (index < 0 || runsInOtherPackages(prefix)) return [];
    return { script, cwd, prefix: [...exported, ...prefix], program: words[index]!, args: words.slice(index + 1) };
  });
}

/** As in `pnpm --filter app exec jest`. */
function runsInOtherPackages(prefix: Word[]): boolean {
  const manager = prefix.findIndex(({ text }) => /^(npm|pnpm|yarn)$/.test(text));
  const selectsPackages = ({ text }: Word): boolean =>
    /^((--)?workspaces?|--filter|--recursive|-[rFw])(=|$)/.test(text);
  return manager >= 0 && prefix.slice(manager).some(selectsPackages);
}

export function programName({ text }: Word): string {
  const name = text.replaceAll('\\', '/');
  return name.includes('node_modules/') ? path.posix.parse(name).name : name;
}
