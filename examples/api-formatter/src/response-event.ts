/** The steps of formatting, in order. */
export const CREATE_RESPONSE = 'response.create';
export const FORMAT_BODY = 'response.body';
export const PROCESS_HEADERS = 'response.headers';

/** Carries the result of an API call through the steps. A `Response` keeps its body, so listeners swap the whole. */
export class ResponseEvent {
  #response: Response | undefined;

  constructor(
    readonly data: unknown,
    readonly status = 200,
  ) {}

  getResponse(): Response {
    if (!this.#response) throw new Error(`No listener of ${CREATE_RESPONSE} has made a response.`);
    return this.#response;
  }

  setResponse(response: Response): this {
    this.#response = response;
    return this;
  }
}
