// Writes the findings as text or as JSON.
import { relative, sep } from 'node:path';
import type { Finding } from '../check/finding.js';
import { codeFrame, type Paint, printable } from './code-frame.js';
import { Lines } from './lines.js';

export interface Result {
  readonly file: string;
  readonly text: string;
  readonly findings: readonly Finding[];
  readonly templates: number;
  /** How many fixes were written to the file. */
  readonly fixed: number;
}

export const shownPath = (file: string): string => relative('', file).replaceAll(sep, '/');

export function asJson(results: readonly Result[]): string {
  const entries = results.flatMap(({ file, text, findings }) => {
    const lines = new Lines(findings.length > 0 ? text : '');
    return findings.map(({ range, rule, severity, message }) => {
      const { line: endLine, column: endColumn } = lines.positionOf(range[1]);
      const start = lines.positionOf(range[0]);
      return { file: shownPath(file), ...start, endLine, endColumn, rule, severity, message };
    });
  });
  return JSON.stringify(entries, null, 2);
}

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 };

function usesColour(): boolean {
  const { FORCE_COLOR, NO_COLOR, TERM } = process.env;
  if (FORCE_COLOR !== undefined) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return !!process.stdout.isTTY && !NO_COLOR && TERM !== 'dumb';
}

const paint: Paint = (style, text) =>
  usesColour() ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;

function findingAsText(file: string, lines: Lines, finding: Finding): string {
  const { range, rule, severity, message, fix, suggestions = [] } = finding;
  const { line, column } = lines.positionOf(range[0]);
  const colour = severity === 'error' ? 'red' : 'yellow';
  const place = paint('bold', `${printable(shownPath(file))}:${line}:${column}`);
  const remedies = [
    ...(fix ? [['Fix (applied by --fix):', fix.title]] : []),
    ...suggestions.map(({ title }) => ['Possible fix:', title]),
  ];
  return [
    `${place} ${paint(colour, severity)}: ${printable(message)} ${paint('dim', `[${rule}]`)}`,
    codeFrame(lines, range, paint, colour),
    ...remedies.map(([label, title]) => `  ${paint('green', label!)} ${printable(title!)}`),
  ].join('\n');
}

const counted = (count: number, noun: string) =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

function summaryOf(results: readonly Result[]): string {
  const sum = (count: (result: Result) => number) =>
    results.reduce((total, result) => total + count(result), 0);
  const findings = results.flatMap((result) => result.findings);
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const warnings = findings.length - errors;
  const found = [errors && counted(errors, 'error'), warnings && counted(warnings, 'warning')];
  const fixed = sum((result) => result.fixed);
  const fixable = findings.filter(({ fix }) => fix).length;
  const templates = counted(
    sum((result) => result.templates),
    'template',
  );
  return [
    `Checked ${templates} in ${counted(results.length, 'file')}.`,
    fixed && `Fixed ${counted(fixed, 'problem')}.`,
    findings.length > 0
      ? paint(errors > 0 ? 'red' : 'yellow', `Found ${found.filter(Boolean).join(' and ')}.`)
      : paint('green', fixed > 0 ? 'None are left.' : 'Found no problems.'),
    fixable && `${fixable} can be fixed with --fix.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function asText(results: readonly Result[]): string {
  const blocks = results.flatMap(({ file, text, findings }) => {
    const lines = new Lines(findings.length > 0 ? text : '');
    return findings.map((finding) => findingAsText(file, lines, finding));
  });
  return [...blocks, summaryOf(results)].join('\n\n');
}
