import fs from 'node:fs';

/** What Node's module loader calls through the public `fs` object. */
const pristine = { readFileSync: fs.readFileSync, realpathSync: fs.realpathSync };

/**
 * Runs a `require` that was put off until first use. That may be inside a test which has stubbed `fs`: the stub must
 * neither answer for our files nor count them.
 */
export function loadLate<T>(load: () => T): T {
  const { readFileSync, realpathSync } = fs;
  if (readFileSync === pristine.readFileSync && realpathSync === pristine.realpathSync) return load();
  Object.assign(fs, pristine);
  try {
    return load();
  } finally {
    Object.assign(fs, { readFileSync, realpathSync });
  }
}
