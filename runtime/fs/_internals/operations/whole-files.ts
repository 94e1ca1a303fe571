// Whole-file calls. They go through the hooked binding, so they work alike on virtual, passthrough and device files.
import { constants } from 'node:fs';
import { binding, STAT, type Path } from '../node/binding.js';
import { identityOf, typeOf } from '../system/disk.js';
import { attempt, fail } from '../system/errors.js';
import { toText } from '../system/file-names.js';
import { isWindows } from '../system/platform.js';
import { copyTimes, typeAt } from './recursive.js';

const { O_RDONLY, O_WRONLY, O_CREAT, O_EXCL, COPYFILE_EXCL } = constants;

/** From version 1.49 on, libuv tries to give a copy the owner of the original. */
const COPIES_OWNER = Number(process.versions.uv.split('.')[1]) >= 49;

export function withOpen<T>(file: Path | number, flags: number, mode: number, action: (fd: number) => T): T {
  if (typeof file === 'number') return action(file);
  const fd = binding.open(file, flags, mode);
  try {
    return action(fd);
  } finally {
    binding.close(fd);
  }
}

export function writeAll(fd: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) done += binding.writeBuffers(fd, [bytes.subarray(done)], null);
}

export function copyFile(source: Path, destination: Path, mode: number | undefined): void {
  withOpen(source, O_RDONLY, 0, (from) => {
    const fields = binding.fstat(from, false, undefined, false).slice();
    if (isWindows && typeOf(fields) === constants.S_IFDIR) fail('EPERM');
    const flags = O_WRONLY | O_CREAT | ((mode ?? 0) & COPYFILE_EXCL ? O_EXCL : 0);
    if (isWindows && !(flags & O_EXCL) && typeAt(destination, true) === constants.S_IFDIR) fail('EPERM');
    withOpen(destination, flags, fields[STAT.mode]!, (to) => {
      if (identityOf(binding.fstat(to, false, undefined, false)) === identityOf(fields)) return;
      try {
        binding.ftruncate(to, 0);
        if (COPIES_OWNER) attempt(() => binding.fchown(to, fields[STAT.uid]!, fields[STAT.gid]!));
        binding.fchmod(to, fields[STAT.mode]!);
        if (typeOf(fields) === constants.S_IFDIR) fail('EISDIR');
        copyData(from, to, fields[STAT.size]!);
        if (isWindows) copyTimes(toText(source), toText(destination));
      } catch (error) {
        // libuv removes an incomplete copy too.
        attempt(() => binding.unlink(destination));
        throw error;
      }
    });
  });
}

function copyData(from: number, to: number, size: number): void {
  const chunk = Buffer.allocUnsafe(Math.min(size, 2 ** 24));
  for (let left = size, count = 1; left > 0 && count > 0; left -= count) {
    count = binding.read(from, chunk, 0, Math.min(left, chunk.length), -1);
    writeAll(to, chunk.subarray(0, count));
  }
}
