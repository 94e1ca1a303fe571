// Makes the calls that calls.ts describes.
import fs from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { buffer } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { IS_WINDOWS } from './disk.js';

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
  readStream: (_, file, options) => untilClosed(fs.createReadStream(file, options), buffer),
  writeStream: (_, file, flags, chunk) =>
    untilClosed(fs.createWriteStream(file, { flags }), (stream) => pipeline([chunk, chunk], stream)),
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
  async mkdtempDisposable({ style }, prefix) {
    if (!fs.mkdtempDisposableSync) return undefined;
    const made = await (style === 'sync' ? fs.mkdtempDisposableSync(prefix) : fs.promises.mkdtempDisposable(prefix));
    fs.writeFileSync(`${made.path}/file`, '');
    await made.remove();
    return [made.path.slice(0, -6), fs.existsSync(made.path)];
  },
  async mkstemp({ run }, prefix) {
    if (!fs.mkstemp) return undefined;
    const { path: made, handle, fd = handle.fd } = await run('mkstemp', prefix);
    fs.writeSync(fd, 'bamboo');
    await (handle ? handle.close() : fs.closeSync(fd));
    const result = [made.slice(0, -6), fs.statSync(made).mode, fs.readFileSync(made)];
    fs.unlinkSync(made);
    return result;
  },
  async utimes({ run }, file, ...times) {
    await run('utimes', file, ...times);
    return fs.statSync(file).mtimeMs;
  },
  chdir({ root }, dir) {
    process.chdir(dir);
    try {
      // Windows keeps the letter case that it was given.
      return [IS_WINDOWS ? process.cwd().toUpperCase() : process.cwd(), fs.readdirSync('.')];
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

/** On Windows, a file that is still open gets in the way of the next call. */
function untilClosed(stream, use) {
  const closed = new Promise((resolve) => stream.on('close', resolve));
  return use(stream).finally(() => closed);
}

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
    // On Windows, Node's native code words these with paths in the system's own form.
    if (IS_WINDOWS && code?.startsWith('ERR_FS_')) return { code };
    // The name that `mkdtemp` or `mkstemp` tried is random.
    return /^mk[ds]temp/.test(method) ? { code, errno, syscall } : { code, errno, syscall, file, dest, message };
  }
}
