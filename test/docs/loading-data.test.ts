// What docs/loading-data.md prints and promises, beyond the output of its examples.
import { context, SpanStatusCode, trace } from '@opentelemetry/api';
import {
  BasicTracerProvider,
  InMemorySpanExporter,
  SimpleSpanProcessor,
} from '@opentelemetry/sdk-trace-base';
import DataLoader from 'dataloader';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  defer,
  errorBoundary,
  html,
  perRender,
  profile,
  render,
  respond,
  stream,
  view,
} from 'thunkhtml';
import { failAfter, gate, items, sleep, textOf } from '../support/async.js';
import { importExample, read } from '../support/docs.js';
import { fieldClock } from '../support/field-time.js';

const PAGE = 'docs/loading-data.md';

test('the charts are those of the slow and the fast page, whose markup is the same', async () => {
  const pages = [await importExample(PAGE, 'slow.ts'), await importExample(PAGE, 'fast.ts')];
  const clock = fieldClock();
  const results = [];
  for (const { page } of pages) results.push(await clock.run(() => profile(page)));
  const charts = [...read(PAGE).matchAll(/^```text\n([^]*?)\n```/gm)].map(([, chart]) => chart);
  expect(results.map(String)).toEqual(charts);
  expect(results[1].markup).toBe(results[0].markup);
});

test('the OpenTelemetry recipe makes a span for each field, inside that of the request', async () => {
  const { traceFields } = await importExample(PAGE, 'tracing.ts');
  const exporter = new InMemorySpanExporter();
  const provider = new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] });
  trace.setGlobalTracerProvider(provider);
  onTestFinished(() => trace.disable());

  const shop = (v) => html`${v.greeting}${errorBoundary(v.offers, () => '')}`;
  const page = view(shop, {
    user: () => sleep(10, 'Ada'),
    greeting: async (v) => `Hello, ${await v.user}`,
    offers: (v) => v.greeting.then(() => failAfter(10)),
  });
  const before = Date.now();
  const request = trace.getTracer('test').startSpan('GET /');
  const onField = vi.fn(traceFields(trace.setSpan(context.active(), request)));
  await render(page, { onField });
  await provider.forceFlush();

  const spans = exporter.getFinishedSpans();
  expect(spans.map((span) => [span.name, span.attributes, span.status.code])).toEqual([
    ['shop.user', { 'field.reads': [] }, SpanStatusCode.UNSET],
    ['shop.greeting', { 'field.reads': ['user'] }, SpanStatusCode.UNSET],
    ['shop.offers', { 'field.reads': ['greeting'] }, SpanStatusCode.ERROR],
  ]);
  const toMs = ([seconds, nanoseconds]) => seconds * 1e3 + nanoseconds / 1e6;
  for (const [index, span] of spans.entries()) {
    expect(span.parentSpanContext).toEqual(request.spanContext());
    expect(toMs(span.duration)).toBeCloseTo(onField.mock.calls[index][0].duration, 1);
    // It is a time of day. The SDK aligns its two clocks only to a millisecond or so.
    expect(toMs(span.startTime)).toBeGreaterThan(before - 1000);
    expect(toMs(span.startTime)).toBeLessThan(Date.now() + 1000);
  }
});

describe('an error that should become a 404', () => {
  const notFound = new Error('not found');
  const failing = view((v) => html`${v.order}`, { order: () => failAfter(1, notFound) });

  test('is swallowed by an errorBoundary whose fallback does not throw it again', async () => {
    const response = await respond(errorBoundary(failing, () => 'sorry'));
    expect([response.status, await response.text()]).toEqual([200, 'sorry']);
  });

  test.each([
    ['in defer', (content) => defer(content), {}],
    ['in an async iterable', (content) => items(content), {}],
    ['with flushEarly', (content) => content, { flushEarly: true }],
  ])('comes too late %s', async (_, around, options) => {
    const onError = vi.fn();
    const response = await respond(['start', around(failing)], { ...options, onError });
    expect(response.status).toBe(200);
    await expect(response.text()).rejects.toThrow();
    expect(onError.mock.calls).toEqual([[notFound]]);
  });

  test('comes in time from a field that is read outside defer', async () => {
    const { details } = await importExample(PAGE, 'deferred.ts');
    const tracking = gate();
    const page = view(details, { order: async () => ({ id: 7 }), tracking: () => tracking });
    await expect(respond(page.with({ order: () => failAfter(1, notFound) }))).rejects.toBe(
      notFound,
    );

    const response = await respond(page);
    tracking.fail(new Error('no carrier'));
    expect(await response.text()).toMatch(/Order 7.*Loading….*Tracking is unavailable/s);
  });
});

test('an async iterable that yields arrays of rows takes one query for each array', async () => {
  const load = vi.fn(async (ids) => ids);
  const loader = perRender(() => new DataLoader(load));
  const rows = (...ids) => ids.map((id) => (scope) => loader(scope).load(id));
  expect(await textOf(stream(items(rows(1, 2, 3), rows(4, 5))))).toBe('12345');
  expect(load.mock.calls).toEqual([[[1, 2, 3]], [[4, 5]]]);
});
