/** Where Wine differs from Windows: each reason, with a part of the full title of each test that it rules out. */
export const SKIPPED = {};
