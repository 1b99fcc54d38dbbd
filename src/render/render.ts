import { startPage } from '../engine/compact.js';
import { Reader, readNow } from '../engine/reader.js';
import { toContent } from '../value/content.js';
import type { Renderable } from '../value/renderable.js';
import { AsyncDriver } from './driver.js';

/**
 * Options for `render`.
 *
 * @example
 * await render(page, { signal: AbortSignal.timeout(5000) });
 */
export interface RenderOptions {
  /** Ends the render with the signal's reason, and aborts `scope.signal`. */
  signal?: AbortSignal | undefined;
  /** The Content-Security-Policy nonce, for `nonce` and for the scripts that `defer` writes. */
  nonce?: string | undefined;
}

/**
 * Renders to a string. Pending holes run side by side and are written in order. The first failure
 * rejects, as it was thrown.
 *
 * @example
 * const markup = await render(html`<p>${loadGreeting()}</p>`);
 */
export async function render(value: Renderable, options?: RenderOptions): Promise<string> {
  startPage();
  const content = toContent(value);
  options?.signal?.throwIfAborted();
  if (typeof content === 'string') return content;
  const driver = new AsyncDriver();
  const { root } = driver.render;
  driver.start(content, options?.signal ? [options.signal] : [], options?.nonce);
  if (root.open) await driver.until(() => !root.open);
  driver.finish();
  if (driver.render.failure) throw driver.render.failure.error;
  return new Reader(root).read();
}

/**
 * Renders to a string at once. It throws on a promise or an async iterable: those need `render`.
 *
 * @example
 * renderSync(html`<p>${'Fish & chips'}</p>`); // '<p>Fish &amp; chips</p>'
 */
export function renderSync(value: Renderable): string {
  startPage();
  return readNow(toContent(value));
}
