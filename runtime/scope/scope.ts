/** Undoes or checks something when a test ends. It fails the test by throwing or rejecting. */
export type TestEndTask = () => unknown;

// Taken now, before a test can fake it.
const now: (() => bigint) | undefined = globalThis.process?.hrtime?.bigint;

/** A test or a suite, as the owner of the stubs, expectations and overrides that were made in it. */
export class Scope {
  /** The tests and suites directly inside this one that have started and not ended. */
  readonly running = new Set<Scope>();
  readonly checks: TestEndTask[] = [];
  readonly stubs: TestEndTask[] = [];
  readonly undos: TestEndTask[] = [];
  ended = false;
  /** Whether the runner ended the test while its function was still running, as it does after a timeout. */
  timedOut = false;
  /** Whether the test had failed by the time that its checks run, as far as the runner tells. */
  failed = false;
  /** Whether the test's own function is running, and not a hook. Undefined where the runner does not tell. */
  isInBody: boolean | undefined;
  /** Whether its code has run in an async context of its own, so that calls can be traced to it. */
  hasAsyncContext = false;
  /** When the oldest state that it still holds was made, by `process.hrtime`. */
  holdsStateSince: bigint | undefined;

  /** @param title - The full title, with those of the enclosing suites. */
  constructor(
    readonly kind: 'suite' | 'test',
    public title: string,
    readonly parent: Scope | undefined,
  ) {
    parent?.running.add(this);
  }

  /** Whether anything waits for the end of this scope. */
  get hasTasks(): boolean {
    return this.checks.length + this.stubs.length + this.undos.length > 0;
  }

  /** Call this when the scope gets a task or overrides. */
  noteState(): void {
    this.holdsStateSince ??= now?.();
  }

  /** Whether `other` is this scope or lies inside it. */
  encloses(other: Scope | undefined): boolean {
    return other !== undefined && (other === this || this.encloses(other.parent));
  }
}

/** Owns what is made outside every test and suite, and everything if no runner's entry is loaded. It never ends. */
export const rootScope = new Scope('suite', '', undefined);
