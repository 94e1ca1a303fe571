import type { ResponseEvent } from './response-event.js';

/** Makes the empty response. */
export class ResponseFactory {
  readonly #headers: Record<string, string>;

  /** @param headers - What every response starts with. */
  constructor(headers: Record<string, string> = {}) {
    this.#headers = headers;
  }

  create(event: ResponseEvent): void {
    event.setResponse(new Response(null, { status: event.status, headers: this.#headers }));
  }
}
