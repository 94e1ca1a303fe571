// Hooks the binding's calls that open a file.
import { constants } from 'node:fs';
import { native, type Handle, type NativeFunction, type Path } from '../node/binding.js';
import { findRequest } from '../node/requests.js';
import { openFiles, trackReal, type RealOpenFile, type VirtualOpenFile } from '../operations/open-files.js';
import { open, openUnlessDevice, readRealFile } from '../operations/open.js';
import { readRest } from '../operations/read-write.js';
import { withOpen, writeAll } from '../operations/whole-files.js';
import { overlayFor, within } from '../overlay-for-call.js';
import { toSystemError } from '../system/errors.js';
import type { Overlay } from '../tree/overlay.js';
import { callNativeAsync, completeAsync } from './async-results.js';
import { findOpenFile } from './descriptor-calls.js';
import { HookedFileHandle, watchHandle } from './file-handle.js';
import { noteModule } from './modules.js';

function overlayForSync(path: Path, flags: number): Overlay | undefined {
  return overlayFor(flags === constants.O_RDONLY ? 'look' : 'work', path);
}

function openSync(path: Path, flags: number, mode: number): number {
  const overlay = overlayForSync(path, flags);
  if (!overlay) return forget(native.open(path, flags, mode));
  try {
    const fd = open(overlay, path, flags, mode);
    if (openFiles.get(fd)?.descriptor) noteModule(overlay, path);
    return fd;
  } catch (error) {
    throw toSystemError(error, { syscall: 'open', path });
  }
}

/** Native code can close a descriptor unseen. When its number comes up again, what we knew of it no longer holds. */
function forget(fd: number): number {
  openFiles.delete(fd);
  return fd;
}

function openAsync(original: NativeFunction, args: unknown[], wrap: (fd: number) => unknown): unknown {
  const [path, flags, mode, request] = args as [Path, number, number, unknown];
  const overlay = overlayFor('work', path);
  const fdOf = (opened: unknown): number => (typeof opened === 'number' ? opened : (opened as Handle).fd);
  if (!overlay) {
    return openFiles.size === 0 ? original(...args) : callNativeAsync(original, args, (opened) => forget(fdOf(opened)));
  }
  let first: ReturnType<typeof openUnlessDevice>;
  try {
    first = openUnlessDevice(overlay, path, flags, mode);
  } catch {
    // A failed open has no effects. Made again, it gives its error or waits for the file's stream.
    return completeAsync(request, () => wrap(within(overlay, () => openSync(path, flags, mode))));
  }
  if (typeof first === 'number') return completeAsync(request, () => wrap(first));
  return callNativeAsync(original, [first.path, first.flags, mode, request], (opened) => {
    trackReal(overlay, fdOf(opened), first.place);
    if (typeof opened !== 'number') watchHandle(opened as Handle);
  });
}

function readFileUtf8(file: Path | number, flags: number): string {
  if (typeof file === 'number') return readText(file);
  const overlay = overlayForSync(file, flags);
  if (!overlay) return native.readFileUtf8(file, flags);
  return readRealFile(overlay, file, flags) ?? withOpen(file, flags, 0o666, readText);
}

function readText(fd: number): string {
  const openFile = findOpenFile(fd);
  if (!openFile?.descriptor) {
    const text = native.readFileUtf8(fd, constants.O_RDONLY);
    if (openFile) (openFile as RealOpenFile).position += Buffer.byteLength(text);
    return text;
  }
  try {
    return readRest(openFile as VirtualOpenFile).toString();
  } catch (error) {
    throw toSystemError(error, { syscall: 'read' });
  }
}

function writeFileUtf8(file: Path | number, text: string, flags: number, mode: number): void {
  const overlay = typeof file === 'number' ? openFiles.get(file)?.overlay : overlayFor('work', file);
  if (!overlay) return native.writeFileUtf8!(file, text, flags, mode);
  within(overlay, () => withOpen(file, flags, mode, (fd) => writeAll(fd, Buffer.from(text))));
}

export function createOpenHooks(): Record<string, NativeFunction> {
  return {
    open: (...args) =>
      findRequest(args) < 0 ? openSync(args[0], args[1], args[2]) : openAsync(native.open, args, Number),
    openFileHandle: (...args) => openAsync(native.openFileHandle!, args, (fd) => new HookedFileHandle(fd)),
    readFileUtf8,
    writeFileUtf8,
  };
}
