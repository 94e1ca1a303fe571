// Hooks the binding's calls that take a descriptor. One that was not opened under an overlay goes straight through.
import { native, type NativeFunction } from '../node/binding.js';
import { findRequest } from '../node/requests.js';
import { setMode, setOwner, setTimes } from '../operations/attributes.js';
import {
  switchToOverlay,
  isReal,
  findItemOfRealFile,
  openFiles,
  type RealOpenFile,
  type VirtualOpenFile,
} from '../operations/open-files.js';
import * as transfer from '../operations/read-write.js';
import { overlayFor } from '../overlay-for-call.js';
import { toSystemError } from '../system/errors.js';
import type { Item } from '../tree/items.js';
import { statItem } from '../tree/stats.js';
import { callNativeAsync, completeAsync } from './async-results.js';

interface DescriptorCall {
  syscall: string;
  run(openFile: VirtualOpenFile, ...args: any[]): unknown;
  /** For a read: which argument is the position. */
  positionAt?: number;
}

const nothing = (): void => {};

/** On a real descriptor these can be left to the system, which refuses to write through a read-only one. */
const CALLS: Record<string, DescriptorCall> = {
  fstat: { syscall: 'fstat', run: (openFile, bigint) => statItem(transfer.itemOf(openFile), bigint) },
  read: { syscall: 'read', run: transfer.read, positionAt: 4 },
  readBuffers: { syscall: 'read', run: transfer.readBuffers, positionAt: 2 },
  writeBuffer: { syscall: 'write', run: transfer.writeBuffer },
  writeBuffers: { syscall: 'write', run: transfer.writeBuffers },
  writeString: { syscall: 'write', run: transfer.writeString },
  ftruncate: { syscall: 'ftruncate', run: transfer.ftruncate },
  fsync: { syscall: 'fsync', run: transfer.fsync },
  fdatasync: { syscall: 'fdatasync', run: transfer.fsync },
};

function perform(args: unknown[], syscall: string, action: () => unknown): unknown {
  const work = (): unknown => {
    try {
      return action();
    } catch (error) {
      throw toSystemError(error, { syscall });
    }
  };
  const at = findRequest(args);
  return at < 0 ? work() : completeAsync(args[at], work);
}

/** What we know of an open descriptor. If the overlay has changed its real file since, it now reads the overlay. */
export function findOpenFile(fd: unknown): VirtualOpenFile | RealOpenFile | undefined {
  const openFile = openFiles.get(fd as number);
  if (openFile && isReal(openFile)) switchToOverlay(fd as number, openFile);
  return openFile;
}

function hookDataCall({ syscall, run, positionAt }: DescriptorCall, original: NativeFunction): NativeFunction {
  return (...args) => {
    const openFile = findOpenFile(args[0]);
    if (!openFile) return original(...args);
    if (openFile.descriptor) return perform(args, syscall, () => run(openFile as VirtualOpenFile, ...args.slice(1)));
    const advances = positionAt !== undefined && !transfer.isPositioned(args[positionAt]);
    const real = openFile as RealOpenFile;
    if (findRequest(args) >= 0) {
      return callNativeAsync(original, args, (count) => advances && (real.position += count as number));
    }
    const result = original(...args);
    if (advances) real.position += result;
    return result;
  };
}

function hookAttributeCall(
  syscall: string,
  change: (item: Item, first: number, second: number) => void,
  original: NativeFunction,
): NativeFunction {
  return (...args) => {
    const [fd, first, second] = args;
    const openFile = findOpenFile(fd);
    const overlay = overlayFor('work');
    // After a release, a callback's synchronous `open` for reading gets a real descriptor. It must not change that file.
    if (overlay !== overlayFor('look') && overlay !== openFile?.overlay) return perform(args, syscall, nothing);
    if (!openFile) return original(...args);
    return perform(args, syscall, () => {
      const item = openFile.descriptor
        ? transfer.itemOf(openFile as VirtualOpenFile)
        : findItemOfRealFile(fd, openFile as RealOpenFile);
      if (item) openFile.overlay.modify(item, () => change(item, first, second));
      else original(...args.slice(0, change.length));
    });
  };
}

function close(...args: Parameters<typeof native.close>): unknown {
  const openFile = openFiles.get(args[0]);
  if (!openFile) return native.close(...args);
  openFiles.delete(args[0]);
  if (!isReal(openFile)) return perform(args, 'close', nothing);
  return findRequest(args) < 0 ? native.close(...args) : callNativeAsync(native.close, args, nothing);
}

export function createDescriptorHooks(): Record<string, NativeFunction> {
  return {
    ...Object.fromEntries(Object.entries(CALLS).map(([name, call]) => [name, hookDataCall(call, native[name]!)])),
    fchmod: hookAttributeCall('fchmod', setMode, native.fchmod),
    fchown: hookAttributeCall('fchown', setOwner, native.fchown),
    futimes: hookAttributeCall('futime', setTimes, native.futimes!),
    close,
  };
}
