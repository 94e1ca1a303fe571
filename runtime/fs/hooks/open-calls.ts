// Routes the binding's calls that open a file.
import { constants } from 'node:fs';
import { native, type Handle, type NativeFunction, type Path } from '../host/binding.js';
import { toSystemError } from '../host/failure.js';
import { findRequest } from '../host/requests.js';
import { openings, trackReal, type RealOpening, type VirtualOpening } from '../operations/descriptors.js';
import { withOpen, writeAll } from '../operations/files.js';
import { open, openUnlessDevice, readUntouched } from '../operations/open.js';
import { readRest } from '../operations/transfer.js';
import { overlayFor, within } from '../scope.js';
import type { Overlay } from '../tree/overlay.js';
import { findOpening } from './descriptor-calls.js';
import { RoutedHandle, watchHandle } from './file-handle.js';
import { noteModule } from './modules.js';
import { relay, respond } from './respond.js';

function overlayForSync(flags: number): Overlay | undefined {
  return overlayFor(flags === constants.O_RDONLY ? 'look' : 'work');
}

function openSync(path: Path, flags: number, mode: number): number {
  const overlay = overlayForSync(flags);
  if (!overlay) return forget(native.open(path, flags, mode));
  try {
    const fd = open(overlay, path, flags, mode);
    if (openings.get(fd)?.descriptor) noteModule(overlay, path);
    return fd;
  } catch (error) {
    throw toSystemError(error, { syscall: 'open', path });
  }
}

/** Native code can close a descriptor unseen. When its number comes up again, what we knew of it no longer holds. */
function forget(fd: number): number {
  openings.delete(fd);
  return fd;
}

function openAsync(original: NativeFunction, args: unknown[], wrap: (fd: number) => unknown): unknown {
  const [path, flags, mode, request] = args as [Path, number, number, unknown];
  const overlay = overlayFor('work');
  const fdOf = (opened: unknown): number => (typeof opened === 'number' ? opened : (opened as Handle).fd);
  if (!overlay) {
    return openings.size === 0 ? original(...args) : relay(original, args, (opened) => forget(fdOf(opened)));
  }
  let first: ReturnType<typeof openUnlessDevice>;
  try {
    first = openUnlessDevice(overlay, path, flags, mode);
  } catch {
    // A failed open has no effects. Made again, it gives its error or waits for the file's stream.
    return respond(request, () => wrap(within(overlay, () => openSync(path, flags, mode))));
  }
  if (typeof first === 'number') return respond(request, () => wrap(first));
  return relay(original, [first.path, first.flags, mode, request], (opened) => {
    trackReal(overlay, fdOf(opened), first.place);
    if (typeof opened !== 'number') watchHandle(opened as Handle);
  });
}

function readFileUtf8(file: Path | number, flags: number): string {
  if (typeof file === 'number') return readText(file);
  const overlay = overlayForSync(flags);
  if (!overlay) return native.readFileUtf8(file, flags);
  return readUntouched(overlay, file, flags) ?? withOpen(file, flags, 0o666, readText);
}

function readText(fd: number): string {
  const opening = findOpening(fd);
  if (!opening?.descriptor) {
    const text = native.readFileUtf8(fd, constants.O_RDONLY);
    if (opening) (opening as RealOpening).position += Buffer.byteLength(text);
    return text;
  }
  try {
    return readRest(opening as VirtualOpening).toString();
  } catch (error) {
    throw toSystemError(error, { syscall: 'read' });
  }
}

function writeFileUtf8(file: Path | number, text: string, flags: number, mode: number): void {
  const overlay = typeof file === 'number' ? openings.get(file)?.overlay : overlayFor('work');
  if (!overlay) return native.writeFileUtf8!(file, text, flags, mode);
  within(overlay, () => withOpen(file, flags, mode, (fd) => writeAll(fd, Buffer.from(text))));
}

export function openRoutes(): Record<string, NativeFunction> {
  return {
    open: (...args) =>
      findRequest(args) < 0 ? openSync(args[0], args[1], args[2]) : openAsync(native.open, args, Number),
    openFileHandle: (...args) => openAsync(native.openFileHandle!, args, (fd) => new RoutedHandle(fd)),
    readFileUtf8,
    writeFileUtf8,
  };
}
