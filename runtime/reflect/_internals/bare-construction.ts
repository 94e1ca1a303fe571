import type { ConstructionHooks, FileRecord } from '../../../class-description.js';
import { UnprivateError } from '../../errors.js';
import type { Class } from '../types.js';
import { BareFields } from './bare-fields.js';
import { blank, createIdleArguments } from './blank.js';
import { isBuiltIn, leastArguments } from './built-ins.js';
import { InitializerError } from './initializer-error.js';
import { listLevels } from './lineage.js';
import { label, type KeyedMember, type Level, type Member } from './member.js';

/** One construction that runs the field initializers of the transformed classes of a chain, and no constructor body. */
export class BareConstruction {
  readonly #type: Class;
  /** The classes that take part: the transformed ones, down to a built-in that must be constructed for real. */
  readonly #steps: Level[] = [];
  readonly #fields: BareFields;
  readonly #undo: (() => void)[] = [];
  #instance: object | undefined;
  #beforeSuper = false;
  #running: Member | undefined;

  constructor(type: Class, values: readonly (readonly [KeyedMember, unknown])[], initializers: boolean) {
    this.#type = type;
    for (const level of listLevels(type.prototype)) {
      const builtIn = isBuiltIn(level);
      if (builtIn || level.transformed) this.#steps.push(level);
      if (builtIn) break;
    }
    this.#fields = new BareFields(this.#steps, values, initializers);
  }

  run(): object {
    for (const file of new Set(this.#steps.flatMap((level) => level.transformed?.record.file ?? []))) {
      const earlier = file.build(this.#createHooks(file));
      this.#undo.push(() => file.build(earlier));
    }
    try {
      const instance = this.#construct(0);
      this.#fields.complete(instance);
      return instance;
    } catch (cause) {
      throw this.#explain(cause);
    } finally {
      for (const undo of this.#undo) undo();
    }
  }

  #construct(index: number): object {
    const level = this.#steps[index];
    this.#beforeSuper = level?.transformed?.data.derived === 1;
    if (!level) return Object.create(this.#type.prototype) as object;
    if (!level.transformed) return Reflect.construct(level.type!, leastArguments(level), this.#type) as object;
    const args = (level.transformed.data.parameters ?? []).flatMap((parameter) => {
      const supplied = parameter.property && this.#fields.replacementFor({ key: parameter.name });
      return supplied && supplied.value !== undefined ? [supplied.value] : createIdleArguments(parameter);
    });
    this.#interceptSuper(index);
    const instance = Reflect.construct(level.type!, args, this.#type) as object;
    this.#claim(instance);
    this.#running = undefined;
    this.#fields.complete(instance, level);
    return instance;
  }

  /**
   * Swaps the parent of a class, until its `super()` is called, for a function that constructs the next step. A frozen
   * class cannot be given another parent, so it calls its real one, without arguments.
   */
  #interceptSuper(index: number): void {
    const level = this.#steps[index];
    if (!level?.transformed?.data.derived) return;
    const type = level.type!;
    const parent = Object.getPrototypeOf(type) as object;
    const restore = (): boolean => Reflect.setPrototypeOf(type, parent);
    const next = (): object => {
      restore();
      return this.#construct(index + 1);
    };
    const swapped = Reflect.setPrototypeOf(type, function (): object {
      return next();
    });
    if (swapped) this.#undo.push(restore);
    else this.#interceptSuper(index + 1);
  }

  /** No code of the user runs before the first question about the new object, so that one is the bare instance. */
  #claim(self: object): boolean {
    if (!this.#instance && Object.getPrototypeOf(self) === this.#type.prototype) {
      this.#instance = self;
      this.#beforeSuper = false;
    }
    return self === this.#instance;
  }

  #createHooks(file: FileRecord): ConstructionHooks {
    const isBeforeSuper = (): boolean => this.#beforeSuper;
    const hooks = {
      blank,
      value: undefined as unknown,
      get beforeSuper(): boolean {
        return isBeforeSuper();
      },
      owns: (self: object) => this.#claim(self),
      skips: (self: object, site: number, index: number): boolean => {
        if (!this.#claim(self)) return false;
        this.#running = undefined;
        const isLevel = ({ transformed }: Level): boolean =>
          transformed?.record.file === file && transformed.record.site === site;
        const member = this.#fields.advance(self, isLevel, index);
        const replacement = member && this.#fields.replacementFor(member);
        hooks.value = replacement?.value;
        if (!replacement) this.#running = member;
        return replacement !== undefined;
      },
    };
    return hooks;
  }

  #explain(cause: unknown): unknown {
    const reason = (cause as Error | undefined)?.message ?? String(cause);
    if (this.#running) {
      const field = this.#running;
      return new InitializerError(
        `The initializer of ${label(field)} threw in an instance made without its constructor: ${reason}`,
        {
          hint: `Supply the field first, with setProperty("${field.name}", value), or skip all initializers with { initializers: false }.`,
          cause,
        },
      );
    }
    if (cause instanceof UnprivateError) return cause;
    return new UnprivateError(`${this.#steps[0]?.name} could not be made without its constructor: ${reason}`, {
      hint: 'A built-in parent, or the parent of a frozen class, is constructed for real. Pass arguments: getInstance([...]).',
      cause,
    });
  }
}
