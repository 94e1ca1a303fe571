import assert from 'node:assert/strict';
import { createMock, createPartialMock, expects, never, once, testClass } from 'unprivate';
import { BodyFormatter } from '../src/body-formatter.js';
import type { Encoder } from '../src/encoder.js';
import { HeaderFormatter } from '../src/header-formatter.js';
import { ResponseEvent } from '../src/response-event.js';
import { ResponseFactory } from '../src/response-factory.js';

describe('ResponseFactory', () => {
  it('has no headers by default', () => {
    testClass(ResponseFactory).assertConstructor({}, { '#headers': {} });
  });

  it('makes a response with the status of the event and its own headers', () => {
    const event = createMock(ResponseEvent, { status: 404 });
    expects(event, once())
      .method('setResponse')
      .with((response) => response.status === 404 && response.headers.get('vary') === 'accept');

    new ResponseFactory({ vary: 'accept' }).create(event);
  });
});

describe('BodyFormatter', () => {
  it('makes the encoded data the body, and keeps the headers', async () => {
    const encoder = createMock<Encoder>();
    expects(encoder, once()).method('encode').with([1, 2]).willReturn('1,2');
    const event = new ResponseEvent([1, 2]).setResponse(new Response(null, { headers: { vary: 'accept' } }));

    new BodyFormatter(encoder).format(event);

    assert.equal(await event.getResponse().text(), '1,2');
    assert.deepEqual([...event.getResponse().headers], [['vary', 'accept']]);
  });

  it('encodes nothing where no body is allowed', () => {
    const encoder = createMock<Encoder>();
    const formatter = createPartialMock(BodyFormatter, ['#allowsBody'], { encoder });
    expects(formatter, once()).method('#allowsBody').with(200).willReturn(false);
    expects(encoder, never()).method('encode');

    formatter.format(new ResponseEvent({}).setResponse(new Response()));
  });
});

describe('HeaderFormatter', () => {
  it('measures bytes, not characters, and leaves the body unread', async () => {
    const tester = testClass(HeaderFormatter);
    const response = new Response('ö');
    tester.assertProtectedMethod('measure');

    assert.equal(await tester.getClassMethod('measure').invoke(tester.getInstance(), response), 2);
    assert.equal(response.bodyUsed, false);
  });

  it('sets the content type and the measured length', async () => {
    const formatter = createPartialMock(HeaderFormatter, ['measure'], { contentType: 'text/csv' });
    expects(formatter, once()).method('measure').willResolve(42);
    const response = new Response(new Uint8Array(1));

    await formatter.format(new ResponseEvent({}).setResponse(response));

    assert.deepEqual(Object.fromEntries(response.headers), { 'content-length': '42', 'content-type': 'text/csv' });
  });
});
