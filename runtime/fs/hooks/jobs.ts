// Node 26 does `readFile`, `writeFile` and part of `cp` as native jobs that open files by themselves.
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { binding, native, STAT, type Path } from '../host/binding.js';
import { typeOf } from '../host/disk.js';
import { Failure, toSystemError } from '../host/failure.js';
import { toText } from '../host/names.js';
import { copyFolder } from '../operations/cp.js';
import { moduleStat } from '../operations/inspect.js';
import { overlayFor, within } from '../scope.js';
import { tapHandlers } from './handler-tap.js';
import { respond } from './respond.js';
import { refusal } from './unknown-calls.js';

interface Job {
  context?: { options?: { flag?: fs.OpenMode } };
  run(path: Path): unknown;
  ondone(error: unknown, ...results: unknown[]): void;
}

/** The arguments of the `writeFile` that is about to start a job. */
let writing:
  | { data: string | NodeJS.ArrayBufferView; options: fs.ObjectEncodingOptions & { flag?: string; mode?: fs.Mode } }
  | undefined;

export function hookJobs(): void {
  if (native.ReadFileJob) replaceRun(native.ReadFileJob, runRead);
  if (native.WriteFileJob) {
    replaceRun(native.WriteFileJob, runWrite);
    // A write job does not show its data. The tap also makes `promises.readFile` do without a job.
    tapHandlers({
      writeFile: (_path, data, options) => void (writing = { data, options }),
      readFile: failOnDirectory,
    });
  }
  if (native.CpDirJob) binding.CpDirJob = createCopyJob;
}

/** `node:fs` keeps its own references to these classes, so only their prototypes can be hooked. */
function replaceRun({ prototype }: { prototype: Job }, replacement: (job: Job, path: Buffer) => void): void {
  const { run } = prototype;
  prototype.run = function (path) {
    return overlayFor('work') ? replacement(this, path as Buffer) : run.call(this, path);
  };
}

/** A job may hand back an open descriptor in place of the content, and Node then reads on in the ordinary way. */
function runRead(job: Job, path: Buffer): void {
  if (!job.context?.options) throw refusal('ReadFileJob');
  fs.open(path, job.context.options.flag ?? 'r', (error, fd) => {
    if (error) return job.ondone(error);
    const fields = binding.fstat(fd, false, undefined, false);
    job.ondone(null, undefined, fd, typeOf(fields) === fs.constants.S_IFREG ? fields[STAT.size] : 0);
  });
}

function runWrite(job: Job, path: Buffer): void {
  if (!writing) throw refusal('WriteFileJob');
  const { data, options } = writing;
  writing = undefined;
  fs.open(path, options.flag || 'w', options.mode, (openError, fd) => {
    if (openError) return job.ondone(openError);
    if (Buffer.byteLength(data) === 0) return fs.close(fd, (closeError) => job.ondone(closeError));
    fs.writeFile(fd, data, { encoding: options.encoding }, (writeError) => {
      writing = undefined;
      fs.close(fd, (closeError) => job.ondone(writeError ?? closeError));
    });
  });
}

/** A read job, unlike a plain `read`, names the path when it meets a directory. */
function failOnDirectory(file: unknown, options?: { flag?: string; buffer?: unknown }): unknown {
  const overlay = overlayFor('work')!;
  const path = file instanceof URL && file.protocol === 'file:' ? fileURLToPath(file) : file;
  const isJob =
    (typeof path === 'string' || path instanceof Uint8Array) && !options?.buffer && (options?.flag ?? 'r') === 'r';
  if (!isJob || toText(path).includes('\0') || moduleStat(overlay, path) !== 1) return undefined;
  return respond(overlay, native.kUsePromises, () => {
    binding.close(binding.open(path, fs.constants.O_RDONLY, 0));
    throw toSystemError(new Failure('EISDIR'), { syscall: 'read', path });
  });
}

function createCopyJob(...args: [Path, Path, boolean, boolean, boolean, boolean, boolean]): Partial<Job> {
  const overlay = overlayFor('work');
  if (!overlay) return Reflect.construct(native.CpDirJob!, args);
  const [from, to, force, dereference, errorOnExist, verbatimSymlinks, preserveTimestamps] = args;
  const options = { force, dereference, errorOnExist, verbatimSymlinks, preserveTimestamps };
  return {
    run(this: Job) {
      const request = new native.FSReqCallback();
      request.oncomplete = (error) => this.ondone(error);
      respond(overlay, request, () => within(overlay, () => copyFolder(toText(from), toText(to), options)));
    },
  };
}
