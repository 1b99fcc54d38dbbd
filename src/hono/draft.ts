import type { ResponseHeaders } from '../http/headers.js';

/** The members of Hono's `Context` that `send` uses. */
export interface HonoContext {
  readonly req: { readonly raw: Request };
  readonly env: unknown;
  header(name: string, value: string, options?: { append?: boolean }): void;
  newResponse(body: null): Response;
}

/** Hono's own types allow only the status codes that it knows. */
interface LooseContext {
  header(name: string, value: string | undefined, options?: { append?: boolean }): void;
  newResponse(body: unknown, status?: number, headers?: Record<string, string>): Response;
}

/** The status and headers that a Hono context has collected, and the response that is made of them. */
export class ResponseDraft implements ResponseHeaders {
  readonly #context: LooseContext;
  /** A context shows what it has collected only through a response that it makes. */
  #snapshot: Response | undefined;
  /** Passed as `c.html` passes it: if it is the only header, Hono and its Node adapter skip `Headers`. */
  #type: string | undefined;

  constructor(context: HonoContext) {
    this.#context = context as LooseContext;
  }

  get status(): number {
    return this.#collected().status;
  }

  get(name: string): string | null {
    if (name === 'content-type' && this.#type) return this.#type;
    return this.#collected().headers.get(name);
  }

  set(name: string, value: string): void {
    if (name === 'content-type') this.#type = value;
    else this.#write(name, value);
  }

  delete(name: string): void {
    this.#write(name, undefined);
  }

  addCookie(cookie: string): void {
    this.#write('set-cookie', cookie, { append: true });
  }

  finish(body: string | ReadableStream | null, status: number): Response {
    const headers = this.#type ? { 'Content-Type': this.#type } : undefined;
    return this.#context.newResponse(body, status, headers);
  }

  #collected(): Response {
    return (this.#snapshot ??= this.#context.newResponse(null));
  }

  /** Through the context, because the headers that it holds replace those of a returned response. */
  #write(name: string, value: string | undefined, options?: { append: boolean }): void {
    this.#context.header(name, value, options);
    this.#snapshot = undefined;
  }
}
