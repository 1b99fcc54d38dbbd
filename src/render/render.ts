import { startPage } from '../engine/compact.js';
import {
  checkOptions,
  NO_OPTIONS,
  type RenderOptions,
  type SyncOptions,
} from '../engine/options.js';
import { Reader, readNow } from '../engine/reader.js';
import { contextsIn, type Provided, providedTo, type Scope } from '../engine/scope.js';
import { toContent } from '../value/content.js';
import type { Renderable } from '../value/renderable.js';
import { AsyncDriver } from './driver.js';

export type { RenderOptions, SyncOptions };

async function renderToString(
  value: Renderable,
  options: RenderOptions,
  contexts: Provided | undefined,
): Promise<string> {
  startPage();
  const content = toContent(value);
  checkOptions(options);
  options.signal?.throwIfAborted();
  if (typeof content === 'string') return content;
  const driver = new AsyncDriver(options);
  const { root } = driver.render;
  root.context = contexts;
  if (options.signal) driver.stopOnAbort(options.signal);
  driver.start(content);
  if (root.open) await driver.until(() => !root.open);
  driver.finish();
  if (driver.render.failure) throw driver.render.failure.error;
  return new Reader(root).read();
}

/**
 * Renders to a string. Promises and async functions in the page run concurrently, and their results
 * are written in document order. It rejects with the first error that is thrown.
 *
 * @example
 * const markup = await render(html`<p>${loadGreeting()}</p>`);
 */
export function render(value: Renderable, options?: RenderOptions): Promise<string> {
  return renderToString(value, options ?? NO_OPTIONS, undefined);
}

/** A render of its own, with its own slots, ids and scope, that inherits the contexts of `outer`. */
export function renderInside(
  outer: Scope,
  value: Renderable,
  options: RenderOptions,
): Promise<string> {
  const provided = providedTo(outer);
  return renderToString(value, options, provided && contextsIn(provided));
}

/**
 * Renders to a string synchronously, with the options of `render` other than `signal`.
 *
 * @example
 * renderSync(form, { idPrefix: 'signup' });
 */
export function renderSync(value: Renderable, options: SyncOptions | undefined): string;
/**
 * Renders to a string synchronously. It throws on a promise or an async iterable, which need `render`.
 *
 * @example
 * renderSync(html`<p>${'Fish & chips'}</p>`); // '<p>Fish &amp; chips</p>'
 */
export function renderSync(value: Renderable): string;
// Two signatures, because `fragments.map(renderSync)` passes an index as the second argument.
export function renderSync(value: Renderable, options?: RenderOptions): string {
  startPage();
  const content = toContent(value);
  if (options) checkOptions(options);
  return readNow(content, options ?? NO_OPTIONS);
}
