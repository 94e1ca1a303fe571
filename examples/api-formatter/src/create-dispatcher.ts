import { BodyFormatter } from './body-formatter.js';
import { json, type Encoder } from './encoder.js';
import { EventDispatcher } from './event-dispatcher.js';
import { HeaderFormatter } from './header-formatter.js';
import { CREATE_RESPONSE, FORMAT_BODY, PROCESS_HEADERS, type ResponseEvent } from './response-event.js';
import { ResponseFactory } from './response-factory.js';

/** A dispatcher with the three standard listeners, at priority 0. */
export function createDispatcher(encoder: Encoder = json): EventDispatcher<ResponseEvent> {
  const factory = new ResponseFactory();
  const body = new BodyFormatter(encoder);
  const headers = new HeaderFormatter(encoder.contentType);
  return new EventDispatcher<ResponseEvent>()
    .addListener(CREATE_RESPONSE, (event) => factory.create(event))
    .addListener(FORMAT_BODY, (event) => body.format(event))
    .addListener(PROCESS_HEADERS, (event) => headers.format(event));
}
