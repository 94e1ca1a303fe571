/** Where Wine differs from Windows: each reason, with a part of the full title of each test that it rules out. */
export const SKIPPED = {
  'Wine makes no symbolic links.': [
    'paths through links as keys',
    'however the path is spelt',
    'judges a path by where its links lead',
    'a real link that the view has replaced',
    'after "unprivate types" complete the names',
    "after a change of the package's code",
  ],
  "Wine 8 lacks bcryptprimitives.dll, so esbuild's program does not start.": ['under tsx'],
  "Wine 8 lacks a socket option that Node's fetch sets.": ['runs a server in another thread'],
};
