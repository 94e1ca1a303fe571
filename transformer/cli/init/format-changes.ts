import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { isObject, JsonFile } from '../../integrations/shared/project/json-file.js';
import { findInstalled, type Package } from '../project/package.js';
import { findOptions } from '../project/shell.js';
import { holdsOwnFile } from '../project/workspace.js';

/** A formatter or linter that prints what it makes of its standard input. */
interface Tool {
  readonly package: string;
  readonly program: string;
  /** The last one takes the name of the file. */
  readonly args: string[];
  /** The options by which a script can name its configuration. */
  readonly configOptions: string[];
}

const BIOME = { package: '@biomejs/biome', program: 'biome', configOptions: ['--config-path'] };

const FORMATTERS: Tool[] = [
  {
    package: 'prettier',
    program: 'prettier',
    args: ['--stdin-filepath'],
    configOptions: ['--config', '--ignore-path'],
  },
  { ...BIOME, args: ['format', '--stdin-file-path'] },
  { package: 'oxfmt', program: 'oxfmt', args: ['--stdin-filepath'], configOptions: ['--config', '-c'] },
];

/** These also sort imports. */
const CODE_FIXERS: Tool[] = [
  { ...BIOME, args: ['check', '--write', '--stdin-file-path'] },
  { package: 'xo', program: 'xo', args: ['--fix', '--stdin', '--stdin-filename'], configOptions: ['--config'] },
];

const ESLINT: Tool = {
  package: 'eslint',
  program: 'eslint',
  args: ['--fix-dry-run', '--format=json', '--stdin', '--stdin-filename'],
  configOptions: ['--config', '-c'],
};

interface LintResult {
  output?: string;
  messages: { ruleId: string | null; line: number }[];
}

/** Keeps the project's format check and lint passing: a file that satisfied them before an edit does so after it. */
export function formatChanges(packages: [Package, ...Package[]]): void {
  packages[0].changes.format((file, edited, original) => {
    const owners = packages
      .filter(({ dir }) => holdsOwnFile(dir, file))
      .toSorted((a, b) => b.dir.length - a.dir.length);
    const isCode = /\.[cm]?[jt]s$/.test(file);
    let text = edited;
    for (const tool of isCode ? [...FORMATTERS, ...CODE_FIXERS] : FORMATTERS) {
      const format = (input: string): string | undefined => runTool(tool, owners, file, input);
      if (original === undefined || format(original) === original) text = format(text) ?? text;
    }
    return satisfyEslint((input) => runTool(ESLINT, owners, file, input), text, original, isCode);
  });
}

/** Applies ESLint's fixes. A rule that has none, such as the one against `require`, is switched off for our lines. */
function satisfyEslint(
  run: (input: string) => string | undefined,
  text: string,
  original: string | undefined,
  takesComments: boolean,
): string {
  const lint = (input: string): LintResult | undefined => {
    const output = run(input);
    return output?.startsWith('[') ? (JSON.parse(output) as LintResult[])[0] : undefined;
  };
  const after = lint(text);
  if (!after || (after.output === undefined && after.messages.every(({ ruleId }) => !ruleId))) return text;
  const before = original === undefined ? undefined : lint(original);
  if (before && (before.output !== undefined || before.messages.length > 0)) return text;
  const fixed = after.output ?? text;
  if (!takesComments) return fixed;
  return fixed
    .split(/(?<=\n)/)
    .map((line, index) => {
      const rules = new Set(after.messages.flatMap((found) => (found.line === index + 1 && found.ruleId) || []));
      if (rules.size === 0) return line;
      return `${/^[ \t]*/.exec(line)![0]}// eslint-disable-next-line ${[...rules].join(', ')}${/\r?\n/.exec(text)![0]}${line}`;
    })
    .join('');
}

/**
 * What a tool of the project prints for the input. Undefined if it is not installed, or prints nothing.
 * @param owners - The packages that hold the file, nearest first. The first script that starts the tool shows how.
 */
function runTool(tool: Tool, owners: Package[], file: string, input: string): string | undefined {
  const dir = findInstalled(tool.package, path.dirname(file));
  const bin = dir && new JsonFile(path.join(dir, 'package.json')).data.bin;
  const entry = isObject(bin) ? bin[tool.program] : bin;
  if (!dir || typeof entry !== 'string') return undefined;
  const [usage] = owners.flatMap(({ scripts }) => scripts.find([tool.program]));
  const config = findOptions(usage?.args ?? [], ...tool.configOptions).flatMap(({ words }) => words);
  const args = [...tool.args.slice(0, -1), ...config.map(({ text }) => text), `${tool.args.at(-1)}=${file}`];
  const { stdout, status } = spawnSync(process.execPath, [path.join(dir, entry), ...args], {
    cwd: usage?.cwd ?? owners[0]?.dir,
    input,
    encoding: 'utf8',
    timeout: 60_000,
  });
  return (status === 0 || (tool === ESLINT && status === 1)) && stdout ? stdout : undefined;
}
