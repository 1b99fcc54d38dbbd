// Finds the known name that an unknown one was probably meant to be.

/** The insertions, deletions, replacements and swaps of neighbours that turn one into the other. */
function editDistance(a: string, b: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const replaced = last[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1);
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const swapped = isSwap ? beforeLast[j - 2]! + 1 : Infinity;
      row.push(Math.min(last[j]! + 1, row[j - 1]! + 1, replaced, swapped));
    }
    [beforeLast, last] = [last, row];
  }
  return last[b.length]!;
}

const sortedLetters = (word: string) => [...word].sort().join('');

/** Two neighbouring letters have changed places, as in `scr` for `src`. */
export const isSwapOf = (written: string, known: string): boolean =>
  written.length === known.length &&
  sortedLetters(written) === sortedLetters(known) &&
  editDistance(written, known) === 1;

const LENGTH_FOR_ONE_EDIT = 4;
const LENGTH_FOR_TWO_EDITS = 9;

/** Short words are all close to each other, so a longer word may be further from the known one. */
function allowedEdits(written: string, known: string): number {
  if (Math.min(written.length, known.length) >= LENGTH_FOR_TWO_EDITS) return 2;
  if (Math.max(written.length, known.length) >= LENGTH_FOR_ONE_EDIT) return 1;
  return written.length > 2 && isSwapOf(written, known) ? 1 : 0;
}

/** The closest of `known` that `written` is a near miss of, ignoring case. The first wins a tie. */
export function nearMiss(written: string, known: Iterable<string>): string | undefined {
  const word = written.toLowerCase();
  let closest: string | undefined;
  let least = Infinity;
  for (const name of known) {
    const candidate = name.toLowerCase();
    const allowed = allowedEdits(word, candidate);
    if (Math.abs(word.length - candidate.length) > allowed) continue;
    const distance = editDistance(word, candidate);
    if (distance <= allowed && distance < least) [closest, least] = [name, distance];
  }
  return closest;
}
