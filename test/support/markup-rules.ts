// Tables for the checker's rules on markup. In a row, «» surround the range of each report.
import { expect, test } from 'vitest';
import type { Fix } from '../../src/check/finding.js';
import { MARKUP_RULES } from '../../src/check/markup/index.js';
import { check, IMPORTS } from './check.js';

const MARKS = /[«»]/g;

/** A row is the text of one `html` template, or whole statements if it ends with `;`. */
const asCode = (row: string) => IMPORTS + (row.endsWith(';') ? row : `html\`${row}\``);

const findingsIn = (code: string) => check(code, '').filter(({ rule }) => rule in MARKUP_RULES);

const applied = (code: string, { edits }: Fix) =>
  edits
    .toSorted((a, b) => b.range[0] - a.range[0])
    .reduce((out, { range, text }) => out.slice(0, range[0]) + text + out.slice(range[1]), code);

interface Outcome {
  /** The row after the fix that is certain. Without this, the report must not have one. */
  fix?: string;
  /** The row after the first suggestion. */
  suggestion?: string;
}

/** `message` is a part of the first report's message. */
export function reports(rule: string, rows: [row: string, message: string, Outcome?][]): void {
  for (const [row, message, { fix, suggestion } = {} as Outcome] of rows)
    test(`${rule}: ${row}`, () => {
      const code = asCode(row.replace(MARKS, ''));
      const findings = findingsIn(code);
      const edits = findings.flatMap(({ range: [start, end] }) => [
        { range: [start, start] as const, text: '«' },
        { range: [end, end] as const, text: '»' },
      ]);
      expect(applied(code, { title: '', edits })).toBe(asCode(row));
      expect(findings.map((finding) => finding.rule)).toEqual(findings.map(() => rule));
      const [first] = findings;
      expect(first.message).toContain(message);
      expect(first.fix && applied(code, first.fix)).toBe(fix && asCode(fix));
      if (suggestion) expect(applied(code, first.suggestions[0])).toBe(asCode(suggestion));
    });
}

export function accepts(rows: string[]): void {
  for (const row of rows) test(`accepts ${row}`, () => expect(findingsIn(asCode(row))).toEqual([]));
}
