import { getEventListeners } from 'node:events';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import {
  context,
  defer,
  errorBoundary,
  html,
  render,
  respond,
  slot,
  stream,
  view,
} from 'thunkhtml';
import {
  failAfter,
  gate,
  items,
  reading,
  sleep,
  textOf,
  unhandledDuring,
} from '../support/async.js';

function counting() {
  const state = { pulled: 0, closed: false };
  state.rows = (async function* () {
    try {
      for (;;) yield html`<p>${state.pulled++}</p>`;
    } finally {
      state.closed = true;
    }
  })();
  return state;
}

describe('stream', () => {
  test('sends all that is ready, in one piece, before it waits', async () => {
    const slow = gate();
    const body = reading(stream(html`a${() => 'b'}${Promise.resolve('c')}${slow}e${() => 'f'}`));
    expect(await body.chunk()).toBe('abc');
    slow.open('d');
    expect([await body.chunk(), await body.chunk()]).toEqual(['def', undefined]);
  });

  test('joins rows, pulls them only for a reader, and closes them when cancelled', async () => {
    const state = counting();
    let signal;
    const body = reading(stream([(scope) => void (signal = scope.signal), state.rows]));
    await sleep(10);
    expect(state.pulled).toBe(0);
    expect(await body.chunk()).toContain('<p>0</p><p>1</p>');
    await sleep(10);
    expect(state.pulled).toBeLessThanOrEqual(body.seen.split('<p>').length);
    await body.cancel();
    await sleep(1);
    expect([state.closed, signal.aborted]).toEqual([true, true]);
  });

  test('joins the halves of an emoji from two items', async () => {
    expect(await textOf(stream(items('a\ud83d', '\ude00b', '\ud83d')))).toBe('a😀b\ufffd');
  });

  test('a failure errors the stream and is reported once, even with nobody reading', async () => {
    const [error, onError] = [new Error('late'), vi.fn()];
    const unhandled = await unhandledDuring(async () => {
      const body = reading(
        stream(html`a${failAfter(5, error)}${defer(failAfter(9))}`, { onError }),
      );
      expect(await body.chunk()).toBe('a');
      await sleep(20);
      await expect(body.rest()).rejects.toBe(error);
    });
    expect([onError.mock.calls, unhandled]).toEqual([[[error]], []]);
  });

  test('a signal ends it without a report, and keeps no listener', async () => {
    const [controller, onError] = [new AbortController(), vi.fn()];
    const options = { signal: controller.signal, onError };
    await Promise.all([
      textOf(stream(items(1), options)),
      render(items(1), options),
      respond(sleep(1), options),
    ]);
    expect(getEventListeners(controller.signal, 'abort')).toEqual([]);
    const text = textOf(stream(gate(), options));
    controller.abort(new Error('enough'));
    await expect(text).rejects.toThrow('enough');
    expect(onError).not.toHaveBeenCalled();
  });

  test('a defer needs no script when it is ready, or cannot have one', async () => {
    const page = () =>
      html`${defer(() => 'a', { fallback: 'x' })}<i title="${defer(sleep(1, 'b'))}"><template>${defer(sleep(1, 'c'))}</template>`;
    expect(await textOf(stream(page()))).toBe('a<i title="b"><template>c</template>');
  });

  test('a deferred section is not sent into the middle of a tag', async () => {
    const all = await textOf(stream(html`${defer(sleep(1, 'done'))}<a href="${sleep(20, '/')}">`));
    expect(all).toMatch(/<a href="\/">.*done/);
  });
});

describe('respond', () => {
  test('sends a settled page whole, with its length, status and headers', async () => {
    const response = await respond(html`é${sleep(1, 'a')}`, {
      status: 404,
      headers: { 'set-cookie': ['a=1', 'b=2'] },
    });
    expect([response.status, await response.text(), response.headers.getSetCookie()]).toEqual([
      404,
      'éa',
      ['a=1', 'b=2'],
    ]);
    expect(Object.fromEntries(response.headers)).toMatchObject({
      'content-length': '3',
      'content-type': 'text/html; charset=utf-8',
    });
    expect(
      (
        await respond('', { headers: new Headers({ 'Content-Type': 'image/svg+xml' }) })
      ).headers.get('content-type'),
    ).toBe('image/svg+xml');
    expect((await respond('a', { status: 204 })).body).toBe(null);
  });

  test('rejects for a failure before the first byte, and reports a later one', async () => {
    const onError = vi.fn();
    await expect(respond(html`a${failAfter(5)}`, { onError })).rejects.toThrow('boom');
    await expect(respond(html`${failAfter(5)}`, { onError, flushEarly: true })).rejects.toThrow(
      'boom',
    );
    expect(onError).not.toHaveBeenCalled();
    await expect(
      (await respond(html`a${failAfter(5)}`, { onError, flushEarly: true })).text(),
    ).rejects.toThrow('boom');
    expect(onError).toHaveBeenCalledTimes(1);
  });

  test('waits for neither a defer nor an async iterable', async () => {
    const state = counting();
    const response = await respond(html`a${defer(gate())}b${state.rows}`);
    expect([response.headers.has('content-length'), state.pulled]).toEqual([false, 0]);
    const body = reading(response.body);
    expect(await body.chunk()).toMatch(/^a.*b$/);
    await body.cancel();
  });
});

describe('generated pages', () => {
  const slots = [slot(), slot()];
  const theme = context('none');
  const later = async (ticks, make) => {
    if (ticks > 40) await sleep(0);
    else for (let i = 0; i < ticks; i++) await null;
    return make();
  };
  const ticks = fc.nat(44);

  // Each generated page is a function, so that it can be built once for each renderer.
  const pages = (withSlots) =>
    fc.letrec((tie) => {
      const page = tie('page');
      const anySlot = fc.constantFrom(...slots);
      const of = (make, ...parts) => fc.tuple(...parts).map((values) => () => make(...values));
      const kinds = [
        of((text) => text, fc.constantFrom('a', '<b>', 'é😀', '\n', '', 0, null)),
        of(() => theme.use((name) => name)),
        of((list) => list.map((make) => make()), fc.array(page, { maxLength: 4 })),
        of((a, b) => html`<pre>${a()}</pre><p title="${b()}">`, page, page),
        of(later, ticks, page),
        of((make) => view((v) => html`${v.a}`, { a: make }), page),
        of((name, make) => theme.provide(name, make()), fc.constantFrom('dark', 'light'), page),
        of(
          (make, fails, delay, other) =>
            errorBoundary([make(), fails && later(delay, () => JSON.parse(''))], other),
          page,
          fc.boolean(),
          ticks,
          page,
        ),
      ];
      if (withSlots)
        kinds.push(
          of(
            (target, make, key) => target.add(make(), { key }),
            anySlot,
            page,
            fc.constantFrom(undefined, 'key'),
          ),
          of((target, make) => target.set(make()), anySlot, page),
          of((target) => html`[${target.outlet()}]`, anySlot),
          // The design lets slots inside an async iterable differ, so these have none.
          of(
            async function* (list, delay) {
              for (const make of list) yield later(delay, make);
            },
            fc.array(pages(false), { maxLength: 3 }),
            ticks,
          ),
        );
      return { page: fc.oneof({ maxDepth: withSlots ? 5 : 2, depthSize: 'xlarge' }, ...kinds) };
    }).page;

  test('stream and render give the same bytes', async () => {
    // Some of these pages put an outlet into its own slot.
    const refused = (error) =>
      error.message.includes('own outlet') ? 'refused' : Promise.reject(error);
    await fc.assert(
      fc.asyncProperty(fc.array(pages(true), { minLength: 2, maxLength: 6 }), async (parts) => {
        expect(await textOf(stream(parts, { onError() {} })).catch(refused)).toBe(
          await render(parts).catch(refused),
        );
      }),
      { seed: 5, numRuns: 1000 },
    );
  });

  test('a failure at any point leaves no rejection unhandled', async () => {
    const unhandled = await unhandledDuring(() =>
      fc.assert(
        fc.asyncProperty(
          pages(true),
          pages(true),
          ticks,
          fc.boolean(),
          async (first, second, delay, deferred) => {
            const failure = later(delay, () => Promise.reject(new Error('boom')));
            const page = [
              defer(first),
              deferred ? defer(failure) : failure,
              second,
              () => failAfter(0),
            ];
            await expect(textOf(stream(page, { onError() {} }))).rejects.toThrow(/boom|own outlet/);
          },
        ),
        { seed: 6, numRuns: 200 },
      ),
    );
    expect(unhandled).toEqual([]);
  });
});

test('an onField that is not a function is refused, even if the page has no view', async () => {
  await expect(render('a', { onField: true as never })).rejects.toThrow(
    'onField must be a function',
  );
});
