// Lays out text for a terminal, where a field's name can hold any character.

/** East Asian characters and emoji take two columns. */
const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6\u{1f000}-\u{3ffff}]/gu;
/** Line breaks and escape sequences would break the chart. */
const CONTROL = /[\0-\x1f\x7f-\x9f\u2028\u2029]/g;

export const widthOf = (text: string): number => [...text.replace(WIDE, '..')].length;

/** The text on one line of at most `width` columns. Its end is kept, since that names the field. */
export function fit(text: string, width: number): string {
  const printable = text.replace(CONTROL, '?');
  if (widthOf(printable) <= width) return printable;
  const characters = [...printable].slice(-width);
  while (widthOf(characters.join('')) >= width) characters.shift();
  return `…${characters.join('')}`;
}

/** Breaks a paragraph into lines at its spaces. Each line is indented like the paragraph. */
export function wrap(paragraph: string, width: number): string[] {
  const text = paragraph.trimStart();
  const indent = ' '.repeat(paragraph.length - text.length);
  const lines: string[] = [];
  for (const word of text.split(' ').map((part) => fit(part, width - indent.length))) {
    const last = lines.at(-1);
    if (last !== undefined && widthOf(`${last} ${word}`) <= width)
      lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(indent + word);
  }
  return lines;
}
