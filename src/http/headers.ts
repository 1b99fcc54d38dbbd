import type { ResponseOptions } from './options.js';

/** The headers of a response, wherever its framework keeps them. Names are in lower case. */
export interface ResponseHeaders {
  get(name: string): unknown;
  set(name: string, value: string): void;
  delete(name: string): void;
  addCookie(cookie: string): void;
}

/** Reads the `headers` option. It throws on an invalid name or value. */
export function toHeaders(init: NonNullable<ResponseOptions['headers']>): Headers {
  if (Symbol.iterator in init) return new Headers(init as Headers);
  const headers = new Headers();
  for (const [name, values] of Object.entries(init))
    for (const value of [values ?? []].flat()) headers.append(name, `${value}`);
  return headers;
}

export function copyHeaders(from: Headers, to: ResponseHeaders): void {
  for (const [name, value] of from) {
    // Middleware may have set cookies of its own, which must be kept.
    if (name === 'set-cookie') to.addCookie(value);
    else to.set(name, value);
  }
}

export function setDefault(headers: ResponseHeaders, name: string, value: string): void {
  if (!headers.get(name)) headers.set(name, value);
}

/** Adds items to a comma-separated header such as `Vary`, and keeps those that it has. */
export function addToList(headers: ResponseHeaders, name: string, items: string[]): void {
  const present = `${headers.get(name) ?? ''}`;
  const known = present.split(',').map((item) => item.trim().toLowerCase());
  const missing = items.filter((item) => !known.includes(item.toLowerCase()));
  if (missing.length === 0 || known.includes('*')) return;
  headers.set(name, [present, ...missing].filter(Boolean).join(', '));
}
