import type { Command } from './command.js';

const project = { type: 'string', short: 'p' } as const;
const watch = { type: 'boolean', short: 'w' } as const;

/** Each command loads its code when it runs. */
export const commands: Record<string, Command> = {
  init: {
    summary: 'Set up the project in this folder, so that `npm test` reaches private members',
    help: `Usage: unprivate init [options]

Detects the test runner, the module format and the TypeScript version, writes the
configuration and a test script, and prints what it did. It is safe to repeat.

Options:
      --runner <name>  mocha, node, vitest or jest (default: the one that the project uses)
      --dry-run        Show the changes and write nothing

Exit code: 0 set up, 1 a step is left for you, 2 nothing could be done.`,
    options: { runner: { type: 'string' }, 'dry-run': { type: 'boolean' } },
    run: (flags) => (require('./init/index.js') as typeof import('./init/index.js')).init(flags),
  },
  build: {
    summary: 'Type-check and compile the tests with the transformer, on any TypeScript version',
    help: `Usage: unprivate build [options]

Type-checks and emits as tsc does, with the transformers in the "plugins" of the tsconfig.

Options:
  -p, --project <path>  A tsconfig or its folder (default: tsconfig.test.json, else tsconfig.json)
  -b, --build           Build the referenced projects first, as tsc --build does
  -w, --watch           Build again when a file changes

Exit code: 0 built, 1 errors and no output, 2 errors in spite of output, or nothing could be done.`,
    options: { project, build: { type: 'boolean', short: 'b' }, watch },
    run: (flags) => (require('./build/index.js') as typeof import('./build/index.js')).build(flags),
  },
  types: {
    summary: 'Write the declarations that type and complete #members',
    help: `Usage: unprivate types [options]

Describes the private members of the project's classes in .unprivate/members.d.ts, beside
the tsconfig, and adds that file to the tests' tsconfig.

Options:
  -p, --project <path>  A tsconfig or its folder (default: tsconfig.test.json, else tsconfig.json)
  -w, --watch           Write again when a file changes

Exit code: 0 written, 2 nothing could be done, as after a syntax error.`,
    options: { project, watch },
    run: (flags) => (require('./types/index.js') as typeof import('./types/index.js')).types(flags),
  },
  check: {
    summary: 'Fail if transformed code got into a production build',
    help: `Usage: unprivate check <dir or file>...

Names every file that holds transformed code, even bundled and minified.

Exit code: 0 clean, 1 transformed code found, 2 a path is missing or holds no JavaScript.`,
    options: {},
    takesPaths: true,
    run: (_flags, paths) => (require('./check.js') as typeof import('./check.js')).check(paths),
  },
};
