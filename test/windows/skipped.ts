export const NO_ESBUILD = "Wine 8 lacks bcryptprimitives.dll, so esbuild's program does not start.";

/** Where Wine differs from Windows: each reason, with a part of the full title of each test that it rules out. */
export const SKIPPED = {
  'Wine makes no symbolic links.': [
    'paths through links as keys',
    'however the path is spelt',
    'judges a path by where its links lead',
    'a real link that the view has replaced',
  ],
  'The test needs unprivate to be linked into its project, and under Wine it is copied.': [
    "after a change of the package's code",
    'Mocha is installed where it cannot find unprivate',
  ],
  [NO_ESBUILD]: ['under tsx'],
  "Wine 8 lacks TCP keep-alive, which Node's fetch turns on.": [
    'runs a server in another thread',
    'each test owns its state in ',
  ],
  'On Windows, a process that is sent SIGINT ends at once.': ['prints the failures so far when interrupted'],
};

/** Spec files that cannot even be loaded under Wine, each with the reason. */
export const SKIPPED_FILES = { 'runtime/compare/unseen-state.spec.js': NO_ESBUILD };
