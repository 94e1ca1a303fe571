/** Node 20 defines `Symbol.dispose` in its main context only, so not under Jest. */
export const DISPOSE: typeof Symbol.dispose = Symbol.dispose ?? Symbol.for('nodejs.dispose');
