import type { ResponseEvent } from './response-event.js';

/** Describes the body in the headers. */
export class HeaderFormatter {
  constructor(private readonly contentType: string) {}

  async format(event: ResponseEvent): Promise<void> {
    const response = event.getResponse();
    if (!response.body) return;
    if (!response.headers.has('content-type')) response.headers.set('content-type', this.contentType);
    response.headers.set('content-length', String(await this.measure(response)));
  }

  protected async measure(response: Response): Promise<number> {
    return (await response.clone().arrayBuffer()).byteLength;
  }
}
