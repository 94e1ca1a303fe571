// Random calls of `fs`, as data, and how to make them.
import fs from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { buffer } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import fc from 'fast-check';

const { O_RDONLY, O_WRONLY, O_RDWR, O_CREAT, O_EXCL, O_TRUNC, O_APPEND, O_NOFOLLOW, O_DIRECTORY } = fs.constants;
const oneOf = fc.constantFrom;

const name = oneOf('a', 'b', 'd', 'e', 'file', 'dir', 'link', 'dirlink', 'hard', 'seeded');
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
const flag = fc.oneof(
  oneOf('r', 'r', 'r+', 'w', 'w+', 'wx', 'a', 'a+', 'ax'),
  fc
    .tuple(oneOf(O_RDONLY, O_WRONLY, O_RDWR), fc.subarray([O_CREAT, O_EXCL, O_TRUNC, O_APPEND, O_NOFOLLOW]))
    .map(([access, extras]) => extras.reduce((all, extra) => all | extra, access)),
  oneOf(O_RDONLY | O_DIRECTORY),
);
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
  statfs: [anyPath],
  access: [anyPath, fc.nat(7)],
  exists: [anyPath],
  readdir: [anyPath, fc.record({ withFileTypes: fc.boolean(), encoding })],
  readdirRecursive: [plainPath, flags('withFileTypes')],
  opendir: [plainPath, flags('recursive')],
  glob: [oneOf('**', '*/a', 'dir/**/b', '*')],
  mkdir: [anyPath, fc.record({ recursive: fc.boolean(), mode }, { requiredKeys: ['recursive'] })],
  mkdtemp: [plainPath],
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
  symlink: [target, anyPath],
  readlink: [anyPath, encoding],
  realpath: [anyPath],
  realpathNative: [anyPath],
  chmod: [anyPath, mode],
  chown: [anyPath, owner, owner],
  lchown: [anyPath, owner, owner],
  utimes: [anyPath, time, time],
  lutimes: [anyPath, time, time],
  chdir: [anyPath],
  openAsBlob: [fc.record({ path: oneOf('file', 'dir/a', 'seeded', 'link'), as: oneOf('relative', 'url') })],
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

/** Calls a function of `fs` in one of its three styles. */
function invoke(style, method, ...args) {
  if (style === 'sync') return fs[`${method}Sync`](...args);
  const byPromise = style === 'promise' && typeof args[0] !== 'number' && method !== 'open';
  return byPromise ? fs.promises[method](...args) : promisify(fs[method])(...args);
}

/** The calls that are more than their arguments. `run` is `invoke` in the chosen style. */
const SCRIPTS = {
  exists: (_, file) => fs.existsSync(file),
  statfs: async ({ run }, file) => (await run('statfs', file)).bsize,
  readdirRecursive: async ({ run }, dir, options) => sorted(await run('readdir', dir, { ...options, recursive: true })),
  glob: (_, pattern) => fs.globSync?.(pattern).sort(),
  realpathNative: (_, file) => fs.realpathSync.native(file),
  openAsBlob: async (_, file) =>
    fs.statSync(file).isFile() && fs.readFileSync(file) && (await fs.openAsBlob(file)).text(),
  readStream: (_, file, options) => buffer(fs.createReadStream(file, options)),
  writeStream: (_, file, flags, chunk) => pipeline([chunk, chunk], fs.createWriteStream(file, { flags })),
  cp: ({ run }, from, to, { filter, ...options }) =>
    run('cp', from, to, { ...options, ...(filter && { filter: () => true }) }),
  async opendir({ run, style }, dir, options) {
    const handle = await run('opendir', dir, options);
    const entries = [];
    try {
      for (let entry; (entry = style === 'sync' ? handle.readSync() : await handle.read());) entries.push(entry);
    } finally {
      await handle.close();
    }
    return sorted(entries);
  },
  async mkdtemp({ run }, prefix) {
    const made = await run('mkdtemp', prefix);
    const { mode } = fs.statSync(made);
    fs.rmdirSync(made);
    return [made.slice(0, -6), mode];
  },
  async utimes({ run }, file, ...times) {
    await run('utimes', file, ...times);
    return fs.statSync(file).mtimeMs;
  },
  chdir({ root }, dir) {
    process.chdir(dir);
    try {
      return [process.cwd(), fs.readdirSync('.')];
    } finally {
      process.chdir(root);
    }
  },
  async withHandle(_, file, flags, chunk, at) {
    const handle = await fs.promises.open(file, flags);
    const steps = [
      async () => (await handle.write(chunk, at)).bytesWritten,
      async () => (await handle.read(Buffer.alloc(3), 0, 3, at)).buffer,
      () => handle.chmod(0o640),
      () => handle.readFile(),
      () => handle.truncate(5),
      async () => describe(await handle.stat()),
    ];
    const results = [];
    for (const next of steps) results.push(await next().catch((error) => error.code));
    await handle.close();
    return results;
  },
  async open({ run, fds }, file, flags) {
    fds.unshift(await run('open', file, flags));
  },
  async close({ run, fds }, descriptor) {
    fds.splice(fds.indexOf(descriptor), 1);
    await run('close', descriptor);
  },
  async read({ run }, descriptor, length, at) {
    const bytes = Buffer.alloc(10);
    return [count(await run('read', descriptor, bytes, 1, length, at)), bytes];
  },
  async readv({ run }, descriptor, at) {
    const views = [new Uint8Array(2), new Uint16Array(2)];
    return [count(await run('readv', descriptor, views, at)), views];
  },
  write: async ({ run }, descriptor, chunk, at) =>
    count(await run('write', descriptor, chunk, ...(typeof chunk === 'string' ? [at] : [0, chunk.length, at]))),
  writev: async ({ run }, descriptor, chunk, at) =>
    count(await run('writev', descriptor, [Buffer.from(chunk), Buffer.from('!')], at)),
};

const count = (result) => result.bytesRead ?? result.bytesWritten ?? result;
const sorted = (entries) => entries.map((entry) => JSON.stringify(describe(entry))).sort();

/** Leaves out what two runs cannot share, such as times and inode numbers. */
function describe(value) {
  if (Array.isArray(value)) return value.map(describe);
  if (value instanceof fs.Dirent) {
    return [String(value.parentPath), value.name, value.isFile(), value.isDirectory(), value.isSymbolicLink()];
  }
  if (!value?.isDirectory) return value;
  const { mode, uid, gid, size, nlink } = value;
  return value.isDirectory() ? { mode, uid, gid } : { mode, uid, gid, size, nlink };
}

function toArgument(argument, { root, fds }) {
  if (argument?.fd !== undefined) return fds[argument.fd % fds.length];
  if (argument?.bytes !== undefined) return Buffer.from(argument.bytes);
  if (argument?.path === undefined) return typeof argument === 'object' && argument ? { ...argument } : argument;
  const absolute = `${root}/${argument.path}`;
  const forms = { relative: argument.path, absolute, buffer: Buffer.from(absolute), url: pathToFileURL(absolute) };
  return forms[argument.as];
}

/** Makes a call with `root` as the working directory. Returns its result or error, in a form that can be compared. */
export async function perform({ method, args, style }, context) {
  if (context.fds.length === 0 && args.some((argument) => argument?.fd !== undefined)) return 'no descriptor';
  const values = args.map((argument) => toArgument(argument, context));
  const run = (...rest) => invoke(style, ...rest);
  try {
    const script = SCRIPTS[method] ?? (() => run(method, ...values));
    return { value: describe(await script({ ...context, run, style }, ...values)) };
  } catch (error) {
    const { code, errno, syscall, path: file, dest, message } = error;
    // The name that `mkdtemp` tried is random.
    return method === 'mkdtemp' ? { code, errno, syscall } : { code, errno, syscall, file, dest, message };
  }
}
