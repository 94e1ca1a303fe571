import assert from 'node:assert/strict';
import { createMock, exactly, expects, identicalTo, never, once, testClass } from 'unprivate';
import { ApiFormatter } from '../src/api-formatter.js';
import { createDispatcher } from '../src/create-dispatcher.js';
import { EventDispatcher } from '../src/event-dispatcher.js';
import type { Logger } from '../src/logger.js';
import { CREATE_RESPONSE, FORMAT_BODY, PROCESS_HEADERS, ResponseEvent } from '../src/response-event.js';

describe('ApiFormatter', () => {
  const tester = testClass(ApiFormatter);

  it('keeps its dispatcher and its logger', () => {
    tester.assertConstructor({ 'same:dispatcher': createMock(EventDispatcher), 'same:logger': createMock<Logger>() });
  });

  it('dispatches the three events in order, traces them, and returns the response', async () => {
    const response = new Response();
    const event = createMock(ResponseEvent, { getResponse: () => response });
    const dispatcher = createMock(EventDispatcher);
    const logger = createMock<Logger>();
    expects(dispatcher, exactly(3))
      .method('dispatch')
      .withConsecutive([CREATE_RESPONSE, event], [FORMAT_BODY, event], [PROCESS_HEADERS, event]);
    expects(logger, exactly(3))
      .method('debug')
      .with((message) => message.startsWith('Dispatching response.'));
    expects(logger, never()).method('error');

    assert.equal(await tester.getInstance({ dispatcher, logger }).format(event), response);
  });

  it('logs the failure of a listener, and goes no further', async () => {
    const error = new Error('out of order');
    const dispatcher = createMock(EventDispatcher);
    const logger = createMock<Logger>();
    expects(dispatcher, once()).method('dispatch').willReject(error);
    expects(logger, once())
      .method('error')
      .with('A listener of response.create failed', { error: identicalTo(error) });

    await assert.rejects(tester.getInstance({ dispatcher, logger }).format(createMock(ResponseEvent)), error);
  });

  describe('with the standard listeners', () => {
    it('makes a JSON response', async () => {
      const formatter = new ApiFormatter(createDispatcher(), createMock<Logger>());
      const response = await formatter.format(new ResponseEvent({ city: 'Malmö' }, 201));

      assert.equal(response.status, 201);
      assert.deepEqual(Object.fromEntries(response.headers), {
        'content-length': '17',
        'content-type': 'application/json',
      });
      assert.deepEqual(await response.json(), { city: 'Malmö' });
    });

    it('lets a listener of higher priority choose the content type', async () => {
      const setType = (event: ResponseEvent) => event.getResponse().headers.set('content-type', 'application/hal+json');
      const dispatcher = createDispatcher().addListener(PROCESS_HEADERS, setType, 10);
      const response = await new ApiFormatter(dispatcher, createMock<Logger>()).format(new ResponseEvent({}));

      assert.equal(response.headers.get('content-type'), 'application/hal+json');
    });

    it('gives a 204 neither a body nor headers', async () => {
      const response = await new ApiFormatter(createDispatcher(), createMock<Logger>()).format(
        new ResponseEvent({}, 204),
      );

      assert.equal(response.body, null);
      assert.deepEqual([...response.headers], []);
    });
  });
});
