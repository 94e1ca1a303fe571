// Routes the binding's calls that take a descriptor. One that was not opened under an overlay goes straight through.
import { native, type NativeFunction } from '../host/binding.js';
import { toSystemError } from '../host/failure.js';
import { findRequest } from '../host/requests.js';
import { setMode, setOwner, setTimes } from '../operations/attributes.js';
import {
  catchUp,
  isReal,
  itemBehind,
  openings,
  type RealOpening,
  type VirtualOpening,
} from '../operations/descriptors.js';
import * as transfer from '../operations/transfer.js';
import { overlayFor } from '../scope.js';
import type { Item } from '../tree/items.js';
import { statItem } from '../tree/stats.js';
import { relay, respond } from './respond.js';

interface DescriptorCall {
  syscall: string;
  run(opening: VirtualOpening, ...args: any[]): unknown;
  /** For a read: which argument is the position. */
  positionAt?: number;
}

const nothing = (): void => {};

/** On a real descriptor these can be left to the system, which refuses to write through a read-only one. */
const CALLS: Record<string, DescriptorCall> = {
  fstat: { syscall: 'fstat', run: (opening, bigint) => statItem(transfer.itemOf(opening), bigint) },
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
  return at < 0 ? work() : respond(args[at], work);
}

/** The opening of a descriptor, brought up to date. */
export function findOpening(fd: unknown): VirtualOpening | RealOpening | undefined {
  const opening = openings.get(fd as number);
  if (opening && isReal(opening)) catchUp(fd as number, opening);
  return opening;
}

function routeData({ syscall, run, positionAt }: DescriptorCall, original: NativeFunction): NativeFunction {
  return (...args) => {
    const opening = findOpening(args[0]);
    if (!opening) return original(...args);
    if (opening.descriptor) return perform(args, syscall, () => run(opening as VirtualOpening, ...args.slice(1)));
    const advances = positionAt !== undefined && !transfer.isPositioned(args[positionAt]);
    const real = opening as RealOpening;
    if (findRequest(args) >= 0) {
      return relay(original, args, (count) => advances && (real.position += count as number));
    }
    const result = original(...args);
    if (advances) real.position += result;
    return result;
  };
}

function routeAttributes(
  syscall: string,
  change: (item: Item, first: number, second: number) => void,
  original: NativeFunction,
): NativeFunction {
  return (...args) => {
    const [fd, first, second] = args;
    const opening = findOpening(fd);
    const overlay = overlayFor('work');
    // Work in flight can get a descriptor from outside its overlay, since its synchronous reads see the present.
    if (overlay !== overlayFor('look') && overlay !== opening?.overlay) return perform(args, syscall, nothing);
    if (!opening) return original(...args);
    return perform(args, syscall, () => {
      const item = opening.descriptor
        ? transfer.itemOf(opening as VirtualOpening)
        : itemBehind(fd, opening as RealOpening);
      if (item) opening.overlay.modify(item, () => change(item, first, second));
      else original(...args.slice(0, change.length));
    });
  };
}

function close(...args: Parameters<typeof native.close>): unknown {
  const opening = openings.get(args[0]);
  if (!opening) return native.close(...args);
  openings.delete(args[0]);
  if (!isReal(opening)) return perform(args, 'close', nothing);
  return findRequest(args) < 0 ? native.close(...args) : relay(native.close, args, nothing);
}

export function descriptorRoutes(): Record<string, NativeFunction> {
  return {
    ...Object.fromEntries(Object.entries(CALLS).map(([name, call]) => [name, routeData(call, native[name]!)])),
    fchmod: routeAttributes('fchmod', setMode, native.fchmod),
    fchown: routeAttributes('fchown', setOwner, native.fchown),
    futimes: routeAttributes('futime', setTimes, native.futimes!),
    close,
  };
}
