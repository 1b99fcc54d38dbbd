// Lines and columns of a text, counted from 1. A column counts UTF-16 code units, as in ESLint.

export class Lines {
  readonly #text: string;
  readonly #starts: number[];

  constructor(text: string) {
    this.#text = text;
    const breaks = [...text.matchAll(/\r\n?|\n/g)];
    this.#starts = [0, ...breaks.map(({ 0: lineBreak, index }) => index + lineBreak.length)];
  }

  positionOf(offset: number): { line: number; column: number } {
    let [low, high] = [1, this.#starts.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.#starts[middle]! <= offset) low = middle + 1;
      else high = middle;
    }
    return { line: low, column: offset - this.#starts[low - 1]! + 1 };
  }

  /** Without its line break. */
  textOf(line: number): string | undefined {
    const start = this.#starts[line - 1];
    if (start !== undefined)
      return this.#text.slice(start, this.#starts[line]).replace(/\r?\n|\r/, '');
  }
}
