import type { BindingData, FixedReason, ModuleData, ModuleRecord } from '../../../../class-description.js';
import { UnprivateError } from '../../../errors.js';
import { suggest } from '../../../suggest.js';
import { isObject } from '../../member.js';

const WHY_FIXED: Record<FixedReason, string> = {
  assigned: 'The module assigns to a constant of this declaration, and that must still throw. Remove the assignment.',
  eval: 'The module calls eval(), which could assign to a constant, and that must still throw. Declare it with "let".',
  enum: 'It is an enum or a part of one, and compilers copy such values to where they are used. Use a plain object.',
  using: 'It is declared with "using". Stub the members of its value with Reflect.on(value).',
  rune: 'Svelte allows no assignment to derived or exported state. Change the properties of its value.',
  font: "Next.js needs a font to be a constant. Mock the font's module.",
  'mock-factory': 'A jest.mock factory uses it, so Babel needs it to be constant. Start its name with "mock".',
};

const MOST_LISTED = 12;

const loaded = new WeakMap<ModuleRecord, LoadedModule>();

/** One evaluation of a module that the option `modules` covers. */
export class LoadedModule {
  readonly record: ModuleRecord;
  readonly data: ModuleData;
  /** The name of the file, for messages. */
  readonly name: string;
  readonly #access: Map<BindingData, ReturnType<ModuleRecord['access']>[number]>;

  static of(record: ModuleRecord): LoadedModule {
    if (!loaded.has(record)) loaded.set(record, new LoadedModule(record));
    return loaded.get(record)!;
  }

  private constructor(record: ModuleRecord) {
    this.record = record;
    this.data = JSON.parse(record.description) as ModuleData;
    this.name = record.path.split(/[\\/]/).at(-1)!;
    this.#access = new Map(record.access().map((closures, index) => [this.data.bindings[index]!, closures]));
  }

  /** `module.exports`, in a CommonJS module. */
  get commonJsExports(): object | undefined {
    try {
      const exports = this.record.exports?.();
      return isObject(exports) ? exports : undefined;
    } catch {
      // The file checks for CommonJS before it exports, and runs as an ES module.
      return undefined;
    }
  }

  /** A declared name wins over an exported one. */
  find(name: string): BindingData | undefined {
    const { bindings } = this.data;
    const binding =
      bindings.find((other) => other.name === name) ?? bindings.find(({ exports }) => exports?.includes(name));
    return binding ?? this.#findCommonJsExport(name);
  }

  require(name: unknown): BindingData {
    const binding = this.find(String(name));
    if (!binding) throw this.#createUnknownNameError(String(name));
    return binding;
  }

  read(binding: BindingData): unknown {
    return this.#access.get(binding)![0]();
  }

  checkWritable(binding: BindingData): void {
    if (binding.fixed)
      throw new UnprivateError(`${this.label(binding)} cannot be changed.`, { hint: WHY_FIXED[binding.fixed] });
  }

  /** Assigns to the name alone. */
  write(binding: BindingData, value: unknown): void {
    this.#access.get(binding)![1]!(value);
  }

  label({ name }: BindingData): string {
    return `"${name}" of ${this.name}`;
  }

  /** `exports.rate = () => 1` declares no name, so the property stands in for one. */
  #findCommonJsExport(name: string): BindingData | undefined {
    const exports = this.commonJsExports as Record<string, unknown> | undefined;
    if (!exports) return undefined;
    const isWhole = name === 'default' && !Object.hasOwn(exports, name);
    if (!isWhole && !Object.keys(exports).includes(name)) return undefined;
    const value = isWhole ? exports : exports[name];
    const declared = isObject(value) ? this.data.bindings.find((other) => this.read(other) === value) : undefined;
    if (declared || isWhole) return declared;
    const binding: BindingData = { name, kind: typeof value === 'function' ? 'function' : 'variable', exports: [name] };
    this.data.bindings.push(binding);
    this.#access.set(binding, [() => exports[name], (next) => void (exports[name] = next)]);
    return binding;
  }

  /** With the properties of `module.exports` that have no declaration. */
  listBindings(): BindingData[] {
    for (const name of Object.keys(this.commonJsExports ?? {})) this.find(name);
    return this.data.bindings;
  }

  #createUnknownNameError(name: string): UnprivateError {
    const { imports, stars } = this.data;
    const imported = imports.find((other) => other.name === name);
    if (imported) {
      const as = imported.original && imported.original !== name ? `, where it is named "${imported.original}"` : '';
      return new UnprivateError(`${this.name} does not declare "${name}": it comes from "${imported.from}"${as}.`, {
        hint: 'Pass that module to Reflect.onModule(). What you change there reaches all of its importers.',
      });
    }
    const bindings = this.listBindings();
    const names = bindings.map((binding) => (binding.kind === 'function' ? `${binding.name}()` : binding.name));
    const more = names.length > MOST_LISTED ? ` and ${names.length - MOST_LISTED} more` : '';
    const hint = [
      suggest(
        name,
        bindings.flatMap((binding) => [binding.name, ...(binding.exports ?? [])]),
      ),
      names.length > 0 ? `It declares ${names.slice(0, MOST_LISTED).join(', ')}${more}.` : '',
      stars.length > 0
        ? `It also exports all of ${stars.map((from) => `"${from}"`).join(', ')}: pass the module that declares the name.`
        : '',
    ];
    return new UnprivateError(`${this.name} has no member "${name}".`, { hint: hint.filter(Boolean).join(' ') });
  }
}
