import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import type { ChangeSet } from '../edit/change-set.js';
import { findInstalled } from '../project/package.js';

/** The formatters that a project may check its files with, and the arguments that format standard input. */
const FORMATTERS: Record<string, string[]> = {
  prettier: ['--stdin-filepath'],
  '@biomejs/biome': ['format', '--stdin-file-path'],
  oxfmt: ['--stdin-filepath'],
};

interface LintResult {
  output?: string;
  messages: { ruleId: string | null; line: number }[];
}

/** Keeps the project's format check and lint passing: a file that satisfied them before an edit does so after it. */
export function formatChanges(changes: ChangeSet): void {
  changes.format((file, edited, original) => {
    let text = edited;
    for (const [name, args] of Object.entries(FORMATTERS)) {
      const format = (input: string): string | undefined => runTool(name, [...args, file], file, input);
      if (original === undefined || format(original) === original) text = format(text) ?? text;
    }
    return /\.[cm]?[jt]s$/.test(file) ? satisfyEslint(file, text, original) : text;
  });
}

/** Applies ESLint's fixes. A rule that has none, such as the one against `require`, is switched off for our lines. */
function satisfyEslint(file: string, text: string, original: string | undefined): string {
  const lint = (input: string): LintResult | undefined => {
    const output = runTool(
      'eslint',
      ['--fix-dry-run', '--format=json', '--stdin', '--stdin-filename', file],
      file,
      input,
    );
    return output?.startsWith('[') ? (JSON.parse(output) as LintResult[])[0] : undefined;
  };
  const after = lint(text);
  if (!after || (after.output === undefined && after.messages.every(({ ruleId }) => !ruleId))) return text;
  const before = original === undefined ? undefined : lint(original);
  if (before && (before.output !== undefined || before.messages.length > 0)) return text;
  return (after.output ?? text)
    .split(/(?<=\n)/)
    .map((line, index) => {
      const rules = new Set(after.messages.flatMap((found) => (found.line === index + 1 && found.ruleId) || []));
      if (rules.size === 0) return line;
      return `${/^[ \t]*/.exec(line)![0]}// eslint-disable-next-line ${[...rules].join(', ')}${/\r?\n/.exec(text)![0]}${line}`;
    })
    .join('');
}

/** What a tool of the project prints for the input. Undefined if it is not installed, or prints nothing. */
function runTool(name: string, args: string[], file: string, input: string): string | undefined {
  const dir = findInstalled(name, path.dirname(file));
  if (!dir) return undefined;
  const { bin } = JSON.parse(fs.readFileSync(path.join(dir, 'package.json'), 'utf8')) as { bin?: string | object };
  const [script] = typeof bin === 'string' ? [bin] : (Object.values(bin ?? {}) as string[]);
  if (!script) return undefined;
  const { stdout, status } = spawnSync(process.execPath, [path.join(dir, script), ...args], {
    input,
    encoding: 'utf8',
    timeout: 60_000,
  });
  return (status === 0 || (name === 'eslint' && status === 1)) && stdout ? stdout : undefined;
}
