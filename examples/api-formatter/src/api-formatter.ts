import type { EventDispatcher } from './event-dispatcher.js';
import type { Logger } from './logger.js';
import { CREATE_RESPONSE, FORMAT_BODY, PROCESS_HEADERS, type ResponseEvent } from './response-event.js';

/** Turns the result of an API call into a `Response`. The listeners of its three events do the work. */
export class ApiFormatter {
  readonly #dispatcher: EventDispatcher<ResponseEvent>;
  readonly #logger: Logger;

  constructor(dispatcher: EventDispatcher<ResponseEvent>, logger: Logger) {
    this.#dispatcher = dispatcher;
    this.#logger = logger;
  }

  async format(event: ResponseEvent): Promise<Response> {
    for (const name of [CREATE_RESPONSE, FORMAT_BODY, PROCESS_HEADERS]) await this.#dispatch(name, event);
    return event.getResponse();
  }

  async #dispatch(name: string, event: ResponseEvent): Promise<void> {
    this.#logger.debug(`Dispatching ${name}`);
    try {
      await this.#dispatcher.dispatch(name, event);
    } catch (error) {
      this.#logger.error(`A listener of ${name} failed`, { error });
      throw error;
    }
  }
}
