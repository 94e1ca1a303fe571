import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { StreamWrapper } from 'unprivate';
import { HAS_LINKS, outcome } from './disk.js';

/** FS_RUNS and SEED widen the search of the property tests. Wine is slow, and gets fewer runs. */
export const RUNS = Number(process.env.FS_RUNS ?? (HAS_LINKS ? 50 : 20));
export const SEED = Number(process.env.SEED ?? 1);

/** Runs `action` in a fresh real tree, `root`, which lies some levels deep in a directory of its own, `scratch`. */
export async function inSandbox(action) {
  const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'unprivate-sandbox-')));
  const root = path.join(scratch, 'outer/inner/work');
  const cwd = process.cwd();
  try {
    buildTree(root);
    process.chdir(root);
    return await action({ scratch, root });
  } finally {
    StreamWrapper.releaseOverrides();
    process.chdir(cwd);
    removeTree(scratch);
  }
}

export function buildTree(root) {
  fs.mkdirSync(`${root}/dir/d`, { recursive: true });
  fs.mkdirSync(`${root}/e`);
  for (const file of ['file', 'dir/a', 'dir/d/b', 'dir/seeded']) fs.writeFileSync(`${root}/${file}`, `real ${file}`);
  fs.linkSync(`${root}/dir/a`, `${root}/hard`);
  if (!HAS_LINKS) return;
  fs.symlinkSync('file', `${root}/link`);
  fs.symlinkSync(`${root}/dir`, `${root}/dirlink`);
}

function removeTree(dir) {
  fs.chmodSync(dir, 0o700);
  for (const entry of fs.readdirSync(dir, { withFileTypes: true })) {
    (entry.isDirectory() ? removeTree : fs.unlinkSync)(path.join(dir, entry.name));
  }
  fs.rmdirSync(dir);
}

/** Some calls are real, so none may name the working directory's surroundings. */
export function staysInside(root, { args }) {
  return args.every((argument) => {
    const steps = argument?.path?.split('/') ?? [];
    const lexical = path.resolve(root, ...steps);
    const reached = steps.map((_, i) => outcome(() => fs.realpathSync.native(steps.slice(0, i + 1).join('/'))));
    return [lexical, ...reached].every(
      (real) => !path.isAbsolute(real) || (real + path.sep).startsWith(root + path.sep),
    );
  });
}
