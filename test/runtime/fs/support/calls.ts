// Random calls of `fs`, as data.
import fs from 'node:fs';
import fc from 'fast-check';
import { HAS_LINKS, IS_WINDOWS } from './disk.js';

const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_EXCL, O_TRUNC, O_APPEND, O_NOFOLLOW, O_DIRECTORY } = fs.constants;
const oneOf = fc.constantFrom;

/** Other spellings of the names and paths below, which only Windows takes for the same. */
const onWindows = (...spellings) => (IS_WINDOWS ? spellings : []);

const name = oneOf(
  'a',
  'b',
  'd',
  'e',
  'file',
  'dir',
  'link',
  'dirlink',
  'hard',
  'seeded',
  ...onWindows('A', 'FILE', 'Seeded', 'a?'),
);
const known = oneOf(
  'file',
  'hard',
  'link',
  'dir',
  'dir/a',
  'dir/d',
  'dir/d/b',
  'dirlink/a',
  'e',
  'dir/seeded',
  'seeded',
  ...onWindows('DIR/A', 'dir\\D', 'Dir\\d/b', 'E'),
);
const step = fc.oneof({ arbitrary: name, weight: 8 }, oneOf('.', '..', ''));
const relative = fc.oneof(
  { arbitrary: known, weight: 5 },
  { arbitrary: name, weight: 3 },
  { arbitrary: fc.tuple(known, name).map((parts) => parts.join('/')), weight: 2 },
  { arbitrary: fc.tuple(fc.oneof(known, name), step, step).map((parts) => parts.join('/')), weight: 1 },
  { arbitrary: fc.tuple(known, oneOf('/', '/.', '/..')).map((parts) => parts.join('')), weight: 1 },
);
const anyPath = fc.record({ path: relative, as: oneOf('relative', 'absolute', 'buffer', 'url') });
const plainPath = fc.record({ path: fc.oneof(known, name), as: oneOf('relative', 'absolute') });
// A link climbs one level at most, so that no chain of links leaves the scratch directory.
const target = fc.oneof(known, name, oneOf('.', '..', '../file', '../a', 'dir/'));
const fd = fc.record({ fd: fc.nat(2) });
const text = oneOf('', 'x', 'bamboo', 'pandä\n'.repeat(3));
const data = fc.oneof(
  text,
  text.map((value) => ({ bytes: value })),
);
const mode = oneOf(0o777, 0o755, 0o700, 0o644, 0o600, 0o555, 0o444, 0o311, 0o200, 0);
const time = oneOf(0, 1e9, 1234567.5);
const owner = oneOf(-1, 0, 65534);
const position = oneOf(null, null, 0, 2, 40);
const namedFlag = oneOf('r', 'r', 'r+', 'w', 'w+', 'wx', 'a', 'a+', 'ax');
const numericFlag = fc
  .tuple(oneOf(O_RDONLY, O_WRONLY, O_RDWR), fc.subarray([O_CREAT, O_EXCL, O_TRUNC, O_APPEND, O_NOFOLLOW]))
  .map(([access, extras]) => extras.reduce((all, extra) => all | extra, access));
// Combinations such as `O_RDONLY | O_TRUNC` mean something else under Wine than on Windows.
const flag = IS_WINDOWS ? namedFlag : fc.oneof(namedFlag, numericFlag, oneOf(O_RDONLY | O_DIRECTORY));
const flags = (...names) => fc.record(Object.fromEntries(names.map((key) => [key, fc.boolean()])));
const encoding = oneOf('utf8', 'buffer', 'hex');

const ARGUMENTS = {
  readFile: [
    fc.oneof(anyPath, anyPath, fd),
    fc.record({ encoding: oneOf('utf8', null), flag: oneOf('r', 'r', 'a+', 'w+') }),
  ],
  writeFile: [fc.oneof(anyPath, anyPath, fd), data, fc.record({ flag, mode }, { requiredKeys: [] })],
  appendFile: [anyPath, data],
  truncate: [anyPath, fc.nat(12)],
  stat: [anyPath, flags('bigint', 'throwIfNoEntry')],
  lstat: [anyPath, flags('bigint', 'throwIfNoEntry')],
  // Given a URL, `promises.statfs` aborts the earlier releases of Node 22 to 25.
  statfs: [anyPath.filter(({ as }) => as !== 'url')],
  access: [anyPath, fc.nat(7)],
  exists: [anyPath],
  readdir: [anyPath, fc.record({ withFileTypes: fc.boolean(), encoding })],
  readdirRecursive: [plainPath, flags('withFileTypes')],
  opendir: [plainPath, flags('recursive')],
  glob: [oneOf('**', '*/a', 'dir/**/b', '*')],
  mkdir: [anyPath, fc.record({ recursive: fc.boolean(), mode }, { requiredKeys: ['recursive'] })],
  mkdtemp: [plainPath],
  mkdtempDisposable: [plainPath],
  mkstemp: [plainPath],
  rmdir: [anyPath],
  unlink: [anyPath],
  rm: [plainPath, flags('recursive', 'force')],
  rename: [anyPath, anyPath],
  copyFile: [anyPath, anyPath, oneOf(0, fs.constants.COPYFILE_EXCL)],
  cp: [
    plainPath,
    plainPath,
    flags('recursive', 'force', 'errorOnExist', 'verbatimSymlinks', 'preserveTimestamps', 'filter'),
  ],
  link: [anyPath, anyPath],
  ...(HAS_LINKS && { symlink: [target, anyPath] }),
  readlink: [anyPath, encoding],
  realpath: [anyPath],
  realpathNative: [anyPath],
  chmod: [anyPath, mode],
  chown: [anyPath, owner, owner],
  lchown: [anyPath, owner, owner],
  utimes: [anyPath, time, time],
  lutimes: [anyPath, time, time],
  chdir: [anyPath],
  // A blob keeps its file open until it is collected, and on Windows its directory cannot be removed till then.
  ...(!IS_WINDOWS && {
    openAsBlob: [fc.record({ path: oneOf('file', 'dir/a', 'seeded', 'link'), as: oneOf('relative', 'url') })],
  }),
  readStream: [anyPath, fc.record({ start: fc.nat(4) }, { requiredKeys: [] })],
  writeStream: [anyPath, oneOf('w', 'a', 'r+', 'wx'), text],
  withHandle: [anyPath, flag, text, position],
  open: [anyPath, flag],
  close: [fd],
  read: [fd, fc.nat(8), position],
  readv: [fd, position],
  write: [fd, data, position],
  writev: [fd, text, position],
  fstat: [fd],
  ftruncate: [fd, fc.nat(12)],
  fchmod: [fd, mode],
  fchown: [fd, owner, owner],
  futimes: [fd, time, time],
  fsync: [fd],
};

const WEIGHTS = { open: 5, rename: 3, writeFile: 2, read: 2, write: 2, mkdir: 2, symlink: 2 };

export const call = fc.oneof(
  ...Object.entries(ARGUMENTS).map(([method, args]) => ({
    weight: WEIGHTS[method] ?? 1,
    arbitrary: fc.record({
      method: fc.constant(method),
      args: fc.tuple(...args),
      style: oneOf('sync', 'callback', 'promise'),
    }),
  })),
);
