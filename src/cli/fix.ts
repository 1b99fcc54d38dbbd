// Applies the fixes that are certain, and saves a file only if nothing can be lost.
import type { Finding, Fix } from '../check/finding.js';
import { readSourceText } from '../check/source-text.js';
import { SetupError } from '../check/workspace.js';
import { writeWhole } from '../node/write-file.js';

const startOf = ({ edits }: Fix) => Math.min(...edits.map(({ range }) => range[0]));
const endOf = ({ edits }: Fix) => Math.max(...edits.map(({ range }) => range[1]));

/**
 * A fix that touches an earlier one is left for the next pass. A fix spans all of its edits, so two
 * that add the same import are never applied together.
 */
export function applyFixes(
  text: string,
  findings: readonly Finding[],
): { text: string; fixed: number } {
  const fixes = findings.flatMap(({ fix }) => fix ?? []).sort((a, b) => startOf(a) - startOf(b));
  let result = '';
  let copied = 0;
  let fixed = 0;
  for (const fix of fixes) {
    if (fixed > 0 && startOf(fix) <= copied) continue;
    for (const { range, text: written } of fix.edits.toSorted((a, b) => a.range[0] - b.range[0])) {
      result += text.slice(copied, range[0]) + written;
      copied = range[1];
    }
    copied = endOf(fix);
    fixed++;
  }
  return { text: result + text.slice(copied), fixed };
}

/** Keeps the file's encoding, BOM and permissions. The file is replaced whole or not at all. */
export async function saveFixed(file: string, original: string, fixed: string): Promise<void> {
  const { text, encode } = readSourceText(file);
  if (text !== original)
    throw new SetupError('It changed while it was being checked. Run the command again.');
  if (!encode) throw new SetupError('It is not valid UTF-8. Save it as UTF-8 first.');
  await writeWhole(file, encode(fixed));
}
