import type { Invocation } from '../project/scripts.js';
import { findOptions, hasFlag } from '../project/shell.js';
import { listPositionals, type Runner } from './runner.js';

/** It serves `Deno.test` as well as `node:test`. */
const PRELOAD = '--preload npm:unprivate/node-test';
const PERMISSIONS = { read: 'R', env: 'E' };

export const deno: Runner = {
  name: 'deno',
  title: 'deno test',
  configFiles: ['deno.json', 'deno.jsonc'],
  programs: ['deno'],
  command: 'deno test',
  usesRegister: true,
  configOptions: ['--preload', '--import', '--config', '-c', '--import-map', '--conditions'],
  configFlags:
    /^(test$|-[ARWNESIP]+(=|$)|--(allow-|deny-|unstable|no-(check|lock|config)|node-modules-dir|env-file|permission-set))/,
  artifacts: ['deno.lock'],
  instructions: `Start "deno test" with: ${PRELOAD} --allow-read --allow-env`,

  expand: (run) => (hasFlag(run.args.slice(0, 1), 'test') && !measuresCoverage(run) ? [run] : []),
  findConfig: () => undefined,

  configure(run, editor) {
    const { args, pkg } = run;
    if (findOptions(args, '--preload', '--import').some(({ value }) => value.includes('unprivate/'))) return;
    if (pkg.scripts.find(deno.programs).some(measuresCoverage)) {
      editor.note('"deno test --coverage" crashes when a hook changes a source file, so that script is left alone.');
    }

    const place = args[1] ?? 'end';
    editor.addArguments(run, PRELOAD, place);
    if (hasFlag(args, '-A', '--allow-all')) return;
    const missing = Object.entries(PERMISSIONS).filter(
      ([name, letter]) =>
        !args.some(({ text }) => text === `--allow-${name}` || (/^-[A-Z]+$/.test(text) && text.includes(letter))),
    );
    for (const [name] of missing) editor.addArguments(run, `--allow-${name}`, place);
    if (missing.length > 0) editor.note('The tests get the Deno permissions that the transformer needs: read and env.');
  },

  listPatterns: listPositionals,
  probeArguments: (files) => files,
};

function measuresCoverage({ args }: Invocation): boolean {
  return args.some(({ text }) => text.startsWith('--coverage'));
}
