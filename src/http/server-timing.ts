// The `Server-Timing` header: https://www.w3.org/TR/server-timing/
import { labelOf, type OnField } from '../engine/field-run.js';
import { type Interval, intervalOf, timeCovered } from '../render/intervals.js';

const HEADER = 'server-timing';

// Proxies limit the size of a response's headers: nginx usually to 4 kB in all.
const MAX_HEADER_LENGTH = 1024;
const MAX_ENTRIES = 10;
const MAX_LABEL_LENGTH = 100;

/** A metric's name must be an HTTP token. */
const NOT_IN_NAME = /[^\w.$-]/gu;
/** A header is ASCII. Quotes, backslashes and separators are valid here, but trip simple parsers. */
const NOT_IN_DESCRIPTION = /[^\x20-\x7e]|["\\,;]/gu;

const percentEncode = (character: string) =>
  Array.from(
    new TextEncoder().encode(character),
    (byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`,
  ).join('');

/** For example `row.customer;dur=12.5;desc="row.customer (100 runs)"`. Browsers show the description. */
function formatEntry(label: string, duration: number, runs: number): string {
  const name = label.replace(NOT_IN_NAME, '_').slice(0, MAX_LABEL_LENGTH) || '_';
  const text = label.replace(NOT_IN_DESCRIPTION, percentEncode).slice(0, MAX_LABEL_LENGTH);
  return `${name};dur=${duration.toFixed(1)};desc="${text}${runs > 1 ? ` (${runs} runs)` : ''}"`;
}

/** Collects the fields of one response until its headers are written. */
export class ServerTiming {
  /** The runs of each field. It is `undefined` once the header has been written. */
  #runs: Map<string, Interval[]> | undefined = new Map();
  /** The handler to render with. It also calls the application's own. */
  readonly onField: OnField;

  constructor(next: OnField | undefined) {
    const collect: OnField = (run) => {
      const label = labelOf(run);
      const known = this.#runs?.get(label);
      if (known) known.push(intervalOf(run));
      else this.#runs?.set(label, [intervalOf(run)]);
      return next?.(run);
    };
    this.onField = collect;
  }

  /** Adds the slowest fields so far, after any entries that the header already has. */
  addTo(headers: { get(name: string): unknown; set(name: string, value: string): void }): void {
    const slowest = [...(this.#runs ?? [])]
      .map(([label, runs]) => ({ label, duration: timeCovered(runs), runs: runs.length }))
      .sort((a, b) => b.duration - a.duration)
      .slice(0, MAX_ENTRIES);
    this.#runs = undefined;

    const entries = slowest.map(({ label, duration, runs }) => formatEntry(label, duration, runs));
    while (entries.join(', ').length > MAX_HEADER_LENGTH) entries.pop();
    if (entries.length === 0) return;
    const present = [headers.get(HEADER)].flat().filter(Boolean);
    headers.set(HEADER, [...present, ...entries].join(', '));
  }
}
