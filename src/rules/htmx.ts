// The rules for htmx's own notations. No value becomes code that htmx runs. A value in a trigger can
// still name any event, and so decide when the request is sent.
import type { Stretch } from '../scan/site.js';
import { HOLE } from '../value/hole.js';
import { asText, byToken, eachText, type Encoder, weave } from './encoder.js';
import { scriptEncoder } from './script.js';

const RUNS_AS_SCRIPT = /^\s*(?:js|javascript):/;

/** `hx-vals` and its like. */
export const htmxDataEncoder = (stretch: Stretch, what: string): Encoder =>
  scriptEncoder(stretch, { what, syntax: RUNS_AS_SCRIPT.test(stretch.text) ? 'script' : 'json' });

// htmx runs what stands in square brackets.
const FILTERS_AND_HOLES = /\[(?:[^[\]]+|\[[^\]]*]?)*]?|\0/g;
const MAY_START_FILTER = /[[\]"'`/]/;

export function triggerEncoder(stretch: Stretch): Encoder {
  const tokens = (stretch.text.match(FILTERS_AND_HOLES) ?? []).map((text) => ({ text }));
  return byToken(stretch, tokens, (token) =>
    token.text === HOLE
      ? eachText(token, (text) => (MAY_START_FILTER.test(text) ? '' : text))
      : scriptEncoder(token, { syntax: 'script' }),
  );
}

export function confirmEncoder(stretch: Stretch, what: string): Encoder {
  if (RUNS_AS_SCRIPT.test(stretch.text)) return scriptEncoder(stretch, { what, syntax: 'script' });
  const chunks = stretch.text.split(HOLE);
  const encode = asText(stretch);
  return (values, at) => {
    const pieces = encode(values, at);
    // htmx 4 runs a question that starts with `js:`, but not one that starts with a space.
    if (RUNS_AS_SCRIPT.test(weave(chunks, pieces))) pieces[0] = ` ${pieces[0]}`;
    return pieces;
  };
}
