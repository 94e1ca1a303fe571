/** What the latest assertion cost. */
export interface Statistics {
  /** Elapsed milliseconds. */
  time: number;
  /** `cpuUser` and `cpuSystem` together. */
  cpu: number;
  /** Milliseconds of processor time in user code. */
  cpuUser: number;
  /** Milliseconds of processor time in the system. */
  cpuSystem: number;
  /** The growth of the heap, in bytes. */
  memory: number;
  /** How many single checks it made. */
  assertionCount: number;
}
