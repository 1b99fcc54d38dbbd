/**
 * One run of one thunk or getter, as `onField` receives it. Times are in milliseconds.
 *
 * @example
 * const log = (run: FieldRun) => console.log(`${run.view}.${run.field}: ${run.duration} ms`);
 */
export interface FieldRun {
  /** The name of the view's template function, or an empty string if it has none. */
  readonly view: string;
  /** The name of the field. */
  readonly field: string;
  /** When the thunk was called, on the clock of `performance.now()`. For a lazy query, when it was first awaited. */
  readonly start: number;
  /** How long the field took to settle, including any time that it waited for other fields. */
  readonly duration: number;
  /** The names of the fields that the thunk read, in the order in which it first read them. */
  readonly reads: readonly string[];
  /** Whether the thunk threw or rejected, or was still pending when the render gave up on it. */
  readonly failed: boolean;
}

export type OnField = (run: FieldRun) => void;

/** A field's name in reports, such as `orderRow.customer`. Runs with the same label are grouped. */
export const labelOf = ({ view, field }: Pick<FieldRun, 'view' | 'field'>): string =>
  view ? `${view}.${field}` : field;
