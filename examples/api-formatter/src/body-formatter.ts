import type { Encoder } from './encoder.js';
import type { ResponseEvent } from './response-event.js';

/** Encodes the data as the body. */
export class BodyFormatter {
  constructor(private readonly encoder: Encoder) {}

  format(event: ResponseEvent): void {
    const { status, statusText, headers } = event.getResponse();
    if (event.data === undefined || !this.#allowsBody(status)) return;
    // Given a string, Response would add a content type of its own.
    const body = new TextEncoder().encode(this.encoder.encode(event.data));
    event.setResponse(new Response(body, { status, statusText, headers }));
  }

  #allowsBody(status: number): boolean {
    return ![204, 205, 304].includes(status);
  }
}
