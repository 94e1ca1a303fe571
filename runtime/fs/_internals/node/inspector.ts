import type { Session } from 'node:inspector';

/** The inspector's reference to a value. */
export interface Remote {
  objectId: string;
}

const SLOT = 'unprivate.fs.inspected';

/** An inspector session within this thread. It opens no port, and its answers come at once. */
export class Inspector {
  readonly session: Session;

  constructor() {
    this.session = new (require('node:inspector') as typeof import('node:inspector')).Session();
    this.session.connect();
  }

  post<T>(method: string, parameters: object = {}): T {
    let outcome: { error: Error | null; value: unknown } | undefined;
    this.session.post(method, parameters, (error, value) => (outcome = { error, value }));
    if (outcome?.error) throw outcome.error;
    return outcome?.value as T;
  }

  refer(value: unknown): Remote {
    Reflect.set(process, Symbol.for(SLOT), value);
    try {
      const { result } = this.post<{ result: Remote }>('Runtime.evaluate', {
        expression: `process[Symbol.for('${SLOT}')]`,
      });
      return { objectId: result.objectId };
    } finally {
      Reflect.deleteProperty(process, Symbol.for(SLOT));
    }
  }
}
