/** Stands for a hole in a template's source. HTML forbids it, so no template holds one of its own. */
export const HOLE = '\0';

export const countHoles = (source: string): number => source.split(HOLE).length - 1;

/**
 * A mistake in a template. The message shows the cause, the place and the fix.
 *
 * @example
 * html`<a href="/cart`; // TemplateError: the template ends inside a tag
 */
export class TemplateError extends Error {
  override name = 'TemplateError';
  /** @internal Where the mistake is in the source, once that is known. */
  declare offset?: number;
  readonly #hole: number;

  /** @internal `hole` counts from the first hole of the attribute or element at fault. */
  constructor(cause: string, fix: string, hole = 0) {
    super(`${cause}\n${fix}`);
    this.#hole = hole;
  }

  /** @internal Adds the place: `offset` itself, or with `toHole` the faulty hole after it. */
  at(source: string, offset: number, toHole?: boolean): this {
    if (this.offset !== undefined) return this;
    if (toHole)
      for (let n = this.#hole + 1, from = offset; n--; from = offset + 1)
        offset = source.indexOf(HOLE, from);
    this.offset = offset;
    const show = (text: string) => text.replaceAll(HOLE, '${…}').replace(/\s+/g, ' ');
    const before = show(source.slice(Math.max(0, offset - 40), offset));
    const after = show(source.slice(offset, offset + 30));
    const marks = ' '.repeat(before.length) + (source[offset] === HOLE ? '^^^^' : '^');
    const plain = this.message;
    this.message = plain.replace('\n', () => `\n  ${before}${after}\n  ${marks}\n`);
    this.stack &&= this.stack.replace(plain, () => this.message);
    return this;
  }
}
