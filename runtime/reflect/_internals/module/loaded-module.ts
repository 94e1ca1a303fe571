import type { BindingData, ImportData, ModuleData, ModuleRecord } from '../../../../class-description.js';
import { UnprivateError } from '../../../errors.js';
import { isObject } from '../../member.js';
import type { Variable } from '../stubs/stub-variable.js';
import { describeUnknownName, WHY_FIXED } from './module-errors.js';

type Closures = ReturnType<ModuleRecord['access']>[number];

const loaded = new WeakMap<ModuleRecord, LoadedModule>();

/** One evaluation of a covered module. */
export class LoadedModule {
  readonly record: ModuleRecord;
  readonly data: ModuleData;
  /** The name of the file, for messages. */
  readonly name: string;
  #closures: Map<BindingData, Closures> | undefined;
  /** The imports that a test can reach. */
  readonly #imports: BindingData[];
  /** Stand-ins for the properties of `module.exports`, and without a key for the whole, that no name declares. */
  readonly #properties = new Map<string | undefined, BindingData>();
  /** `module.exports` before a test replaced the whole of it. */
  #replacedExports: object | undefined;

  static of(record: ModuleRecord): LoadedModule {
    if (!loaded.has(record)) loaded.set(record, new LoadedModule(record));
    return loaded.get(record)!;
  }

  private constructor(record: ModuleRecord) {
    this.record = record;
    this.data = JSON.parse(record.description) as ModuleData;
    this.name = record.path.split(/[\\/]/).at(-1)!;
    this.#imports = this.data.imports.filter(({ usedBy }) => usedBy && usedBy !== 'nothing').map(describeImport);
  }

  /** `module.exports`, in a CommonJS module. */
  get commonJsExports(): Record<string, unknown> | undefined {
    try {
      const exports = this.#replacedExports ?? this.record.exports?.[0]();
      return isObject(exports) ? (exports as Record<string, unknown>) : undefined;
    } catch {
      // The file checks for CommonJS before it exports, and runs as an ES module.
      return undefined;
    }
  }

  /** Whether `require()` gives or gave this value. */
  isExports(value: unknown): boolean {
    const exports = this.commonJsExports;
    return exports !== undefined && (value === exports || value === this.record.exports![0]());
  }

  sharesExportsWith(other: LoadedModule): boolean {
    return this.isExports(other.commonJsExports);
  }

  /** A declared name wins over an exported one, and that over an import. */
  find(name: string): BindingData | undefined {
    const { bindings } = this.data;
    return (
      bindings.find((other) => other.name === name) ??
      bindings.find(({ exports }) => exports?.includes(name)) ??
      this.#findCommonJsExport(name) ??
      this.#imports.find((other) => other.name === name)
    );
  }

  require(name: unknown): BindingData {
    const binding = this.find(String(name));
    if (!binding) throw describeUnknownName(this.name, String(name), this.data, this.listBindings());
    return binding;
  }

  /** With the properties of `module.exports` that have no declaration. */
  listBindings(): BindingData[] {
    const exported = Object.keys(this.commonJsExports ?? {}).flatMap((name) => this.find(name) ?? []);
    return [...new Set([...this.data.bindings, ...exported])];
  }

  isImport(binding: BindingData): boolean {
    return this.#imports.includes(binding);
  }

  isProperty(binding: BindingData): boolean {
    return this.#properties.get(binding.name) === binding || this.#properties.get(undefined) === binding;
  }

  read(binding: BindingData): unknown {
    try {
      return this.#access.get(binding)![0]();
    } catch (cause) {
      if ((cause as Error | undefined)?.name !== 'ReferenceError') throw cause;
      throw new UnprivateError(
        `${this.label(binding)} has no value: the module did not get as far as its declaration.`,
        { cause },
      );
    }
  }

  /** Undefined for a name that has no value. */
  peek(binding: BindingData): unknown {
    return this.hasValue(binding) ? this.read(binding) : undefined;
  }

  hasValue(binding: BindingData): boolean {
    try {
      this.read(binding);
      return true;
    } catch {
      return false;
    }
  }

  checkWritable(binding: BindingData): void {
    if (binding.fixed) {
      throw new UnprivateError(`${this.label(binding)} cannot be changed.`, { hint: WHY_FIXED[binding.fixed] });
    }
  }

  /** Assigns to the name alone. */
  write(binding: BindingData, value: unknown): void {
    this.#access.get(binding)![1]!(value);
  }

  /** Has the uses of a function that may compare it get the real one, until the returned undo is called. */
  keepUses({ name }: BindingData, real: Function): () => void {
    const uses = this.#uses;
    const isKept = uses.has(name);
    uses.set(name, real);
    return () => void (isKept || uses.delete(name));
  }

  label({ name }: BindingData): string {
    return `"${name}" of ${this.name}`;
  }

  /** The keys by which `require()` gives the value of a name. Undefined stands for the whole of `module.exports`. */
  listExportKeys(binding: BindingData): (string | undefined)[] {
    const exports = this.commonJsExports;
    if (!exports) return binding.exports ?? [];
    const keys = [undefined, ...Object.keys(exports)];
    if (this.isProperty(binding)) return keys.filter((key) => this.#properties.get(key) === binding);
    return keys.filter((key) => this.#holdsCopyOf(key, binding));
  }

  canSetExport(key: string | undefined): boolean {
    if (key === undefined) return this.record.exports![1] !== undefined;
    const { writable, set } = Object.getOwnPropertyDescriptor(this.commonJsExports, key) ?? {};
    return writable === true || set !== undefined;
  }

  placeOfExport(key: string | undefined): Pick<Variable, 'read' | 'write'> {
    const exports = this.commonJsExports!;
    if (key !== undefined) return { read: () => exports[key], write: (value) => void (exports[key] = value) };
    const [read, replace] = this.record.exports!;
    const write = (value: unknown): void => {
      this.#replacedExports = value === exports ? undefined : exports;
      replace!(value);
    };
    return { read, write };
  }

  /** `exports.rate = () => 1` declares no name, so the property stands in for one. */
  findProperty(key: string | undefined): BindingData | undefined {
    const exports = this.commonJsExports;
    if (!exports || (key !== undefined && !Object.keys(exports).includes(key))) return undefined;
    if (!this.#properties.has(key)) {
      const { read, write } = this.placeOfExport(key);
      const binding: BindingData = {
        name: key ?? 'default',
        kind: typeof read() === 'function' ? 'function' : 'variable',
        exports: [key ?? 'default'],
        entry: this.data.commonJs.find((other) => other.key === key)?.entry,
        fixed: this.canSetExport(key) ? undefined : 'read-only',
      };
      this.#properties.set(key, binding);
      this.#access.set(binding, [read, write]);
    }
    return this.#properties.get(key);
  }

  #findCommonJsExport(name: string): BindingData | undefined {
    const exports = this.commonJsExports;
    if (!exports) return undefined;
    const key = name === 'default' && !Object.hasOwn(exports, name) ? undefined : name;
    const declared = this.data.bindings.find((binding) => this.#holdsCopyOf(key, binding));
    if (!declared) return this.findProperty(key);
    // In `{ onOpen: ignore, onClose: ignore }`, neither key is another name for `ignore`.
    const keys = this.listExportKeys(declared).filter((other) => other !== undefined);
    return key === undefined || keys.length === 1 || keys.includes(declared.name) ? declared : this.findProperty(key);
  }

  /** The text of the module decides. Where it shows nothing, the name does, and last of all an object's identity. */
  #holdsCopyOf(key: string | undefined, binding: BindingData): boolean {
    const exports = this.commonJsExports!;
    const descriptor =
      key === undefined ? { value: this.record.exports![0]() } : Object.getOwnPropertyDescriptor(exports, key);
    const value = this.peek(binding);
    if (!descriptor || !('value' in descriptor) || !Object.is(descriptor.value, value)) return false;
    const local = this.data.commonJs.find((other) => other.key === key)?.local;
    if (local !== undefined) return local === binding.name;
    if (this.data.bindings.some(({ name }) => name === key)) return key === binding.name;
    return isObject(value) && this.data.bindings.find((other) => this.peek(other) === value) === binding;
  }

  get #uses(): Map<string, unknown> {
    return (this.record.hooks.uses ??= new Map());
  }

  /** Made when a test first asks, since finding one module by its exports looks at all of them. */
  get #access(): Map<BindingData, Closures> {
    if (this.#closures) return this.#closures;
    const names = [...this.data.bindings, ...this.#imports];
    const extend = (binding: BindingData, closures: Closures): Closures => {
      if (this.isImport(binding)) return this.#accessImport(binding, closures[0]);
      return binding.kind === 'class' && closures[1] ? this.#accessClass(binding, closures[0], closures[1]) : closures;
    };
    this.#closures = new Map(
      this.record.access().map((closures, index) => [names[index]!, extend(names[index]!, closures)]),
    );
    return this.#closures;
  }

  /** An import cannot be assigned to, so its uses ask for a replacement. Without one they see its live value. */
  #accessImport({ name }: BindingData, readLive: () => unknown): Closures {
    const uses = this.#uses;
    let replaced: unknown;
    const write = (value: unknown): void => {
      if (!uses.has(name)) replaced = readLive();
      if (Object.is(value, replaced)) uses.delete(name);
      else uses.set(name, value);
    };
    return [() => (uses.has(name) ? uses.get(name) : readLive()), write];
  }

  /** Inside a class its name is a constant of its own, so `new Client()` there asks for the variable's value. */
  #accessClass({ name }: BindingData, read: () => unknown, write: (value: unknown) => void): Closures {
    const [, replace] = this.#accessImport({ name, kind: 'class' }, read);
    return [
      read,
      (value) => {
        replace!(value);
        write(value);
      },
    ];
  }
}

function describeImport({ name, usedBy, copied }: ImportData): BindingData {
  return { name, kind: 'variable', copied, fixed: usedBy === 'load' ? 'load' : undefined };
}
