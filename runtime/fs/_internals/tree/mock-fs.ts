// The parts of mock-fs that we build on. Its index is never loaded: that patches `fs` at once, and throws on Node 26.
// These files are not its public API, so package.json pins the version.
import type { StatFields } from '../node/binding.js';

/** mock-fs only ever takes the number of milliseconds from a time. */
export interface Time {
  valueOf(): number;
}

export interface MockItem {
  links: number;
  getMode(): number;
  setMode(mode: number): void;
  getUid(): number;
  setUid(uid: number): void;
  getGid(): number;
  setGid(gid: number): void;
  getATime(): Time;
  setATime(time: Time): void;
  getMTime(): Time;
  setMTime(time: Time): void;
  getCTime(): Time;
  setCTime(time: Time): void;
  getBirthtime(): Time;
  setBirthtime(time: Time): void;
  getStats(bigint: boolean): StatFields;
}

interface MockFile extends MockItem {
  getContent(): Buffer;
  setContent(content: Buffer): void;
}

export interface MockDirectory extends MockItem {
  _items: Record<string, MockItem>;
  addItem(name: string, item: MockItem): void;
  getItem(name: string): MockItem | null;
  removeItem(name: string): void;
  list(): string[];
}

interface MockLink extends MockItem {
  getPath(): string;
  setPath(path: string): void;
}

export interface MockDescriptor {
  getItem(): MockItem;
  setItem(item: MockItem): void;
  getPosition(): number;
  setPosition(position: number): void;
  isAppend(): boolean;
  isRead(): boolean;
  isWrite(): boolean;
}

interface MockBinding {
  getDescriptorById(fd: number): MockDescriptor;
  read(fd: number, buffer: Uint8Array, offset: number, length: number, position: number): number;
  ftruncate(fd: number, length: number): void;
}

type Factory = (config?: object) => () => MockItem;

interface MockFileSystem extends Record<'file' | 'directory' | 'symlink', Factory> {
  create(config: object, options: object): { getRoot(): MockDirectory };
  /** On Windows, turns the name under which a drive is stored into `C:`. */
  getRealPath(name: string): string;
}

export const BaseItem = require('mock-fs/lib/item.js') as new () => MockItem;
export const BaseFile = require('mock-fs/lib/file.js') as new () => MockFile;
export const BaseDirectory = require('mock-fs/lib/directory.js') as new () => MockDirectory;
export const BaseLink = require('mock-fs/lib/symlink.js') as new () => MockLink;
export const BaseBinding = require('mock-fs/lib/binding.js') as new () => MockBinding;
export const FileDescriptor = require('mock-fs/lib/descriptor.js') as new (flags: number) => MockDescriptor;
export const FileSystem = require('mock-fs/lib/filesystem.js') as MockFileSystem;
