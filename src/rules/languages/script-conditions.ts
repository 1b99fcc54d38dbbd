// What a failed condition writes in code. In `f(${on && x})`, `false` is the argument. In
// `{"a":1${on && js`,"b":2`}}` no value could go in the hole, so nothing is written.
import { type Neighbors, scanScript, type ScriptPosition } from '../../scan/script.js';
import type { Stretch } from '../../scan/site.js';
import { report } from '../../value/blocked.js';
import { HOLE, type Spot } from '../../value/hole.js';
import { isArray } from '../../value/kind.js';
import type { Encoder } from '../encoder.js';
import { isKey, type Syntax } from './script-lists.js';

/** What `on && x` gives, or a list of only that, as `items.map((item) => on && x)` gives. */
const isAbsent = (value: unknown): boolean =>
  isArray(value) ? value.every(isAbsent) : value == null || value === false;

// A parenthesis counts, because nobody calls `false`.
const STARTS_VALUE = /^(?!(?:in|instanceof|of)\b)(?:[\w$"'`(\x80-\uffff]|\.\.\.)/;
// In a script these could also index the value, or subtract from it.
const STARTS_JSON_VALUE = /^[-[]/;

/** Whether a literal between these neighbors would be a syntax error, or take another value's place. */
function hasNoRoom(around: Neighbors, syntax: Syntax): boolean {
  const { bracket, before, after, followsValue, startsLine, endsLine } = around;
  if (isKey(around, syntax)) return after !== ':';
  // Between statements, a line break can act as a semicolon.
  const inExpression =
    bracket === 'list' || bracket === 'object' || (syntax !== 'script' && bracket !== 'none');
  if (followsValue) return inExpression || !startsLine || after === '.';
  if (bracket === 'braces' && before === '{') return after === '}' || STARTS_VALUE.test(after);
  if (before === '.' || (syntax !== 'script' && !inExpression)) return false;
  if (inExpression && after.startsWith('{')) return true;
  if (syntax !== 'script' && STARTS_JSON_VALUE.test(after)) return true;
  return STARTS_VALUE.test(after) && (inExpression || !endsLine);
}

/** Whether the answer can be yes. Next to another hole it depends on that hole's value. */
const mayHaveNoRoom = (position: ScriptPosition, syntax: Syntax): boolean =>
  position.in === 'code' &&
  (position.before === HOLE || position.after === HOLE || hasNoRoom(position, syntax));

/** What is written for a missing member of an object, whose commas are in the template. */
function missingMember({ before, after }: Neighbors, syntax: Syntax, spot: Spot): string {
  const isTrailing = before === ',' && after === '}';
  // Spreading an empty object adds no member.
  if (syntax === 'script') return after === ',' ? '...{}' : '';
  if (after === ',' || (isTrailing && syntax === 'json'))
    report(spot, {
      summary: 'wrote invalid JSON, because a member was left out and its comma was not',
      value: '',
      fix: 'Move the comma into the condition, as in ${sale && js`, "price": ${price}`}.',
    });
  return '';
}

/** Leaves out `false`, `null` and `undefined` where no value could go. */
export function withConditions(
  { holes }: Stretch,
  positions: readonly ScriptPosition[],
  encode: Encoder,
  syntax: Syntax,
): Encoder {
  const candidates = positions.flatMap((one, hole) => (mayHaveNoRoom(one, syntax) ? hole : []));
  if (candidates.length === 0) return encode;

  /** The neighbors of a hole once the holes next to it are written. */
  function neighbors(hole: number, encoded: string[], isLeftOut: (hole: number) => boolean) {
    const around: Neighbors = { ...positions[hole]! };
    for (let other = hole - 1; around.before === HOLE && other >= 0; other--) {
      if (positions[other]!.in !== 'code') continue;
      const { before, followsValue, startsLine } = encoded[other]!.trim()
        ? scanScript(encoded[other]! + HOLE).at(-1)!
        : positions[other]!;
      Object.assign(around, { before, followsValue, startsLine: startsLine || around.startsLine });
    }
    for (let other = hole + 1; around.after === HOLE && other < positions.length; other++) {
      if (positions[other]!.in !== 'code') continue;
      const text = isLeftOut(other) ? '' : encoded[other]!.trimStart();
      around.endsLine ||= !text && positions[other]!.endsLine;
      around.after = text || positions[other]!.after;
    }
    return around;
  }

  const encodeAll: Encoder = (values, at) => {
    const encoded = encode(values, at);
    const isLeftOut = (hole: number) => isAbsent(values[at + hole]);
    for (const hole of candidates) {
      if (!isLeftOut(hole)) continue;
      const around = neighbors(hole, encoded, isLeftOut);
      if (!hasNoRoom(around, syntax)) continue;
      encoded[hole] = isKey(around, syntax) ? missingMember(around, syntax, holes[hole]!) : '';
    }
    return encoded;
  };
  return Object.assign(encodeAll, { ofPrimitives: encode.ofPrimitives });
}
