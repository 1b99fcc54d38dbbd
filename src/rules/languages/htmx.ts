// The rules for htmx's own notations. No value becomes code that htmx runs. A value in a trigger can
// still name any event, and so decide when the request is sent.
import type { Stretch } from '../../scan/site.js';
import { HOLE } from '../../value/hole.js';
import { asText, byToken, cut, eachText, type Encoder, block, weave } from '../encoder.js';
import { jsSplicing, scriptEncoder } from './script.js';
import { withSnippets } from '../splice.js';

const RUNS_AS_SCRIPT = /^\s*(?:js|javascript):/;

export const runsAsScript = (text: string): boolean => RUNS_AS_SCRIPT.test(text);

/** `hx-vals` and its like. */
export function htmxDataEncoder(stretch: Stretch, what?: string): Encoder {
  const options = { what, syntax: runsAsScript(stretch.text) ? 'script' : 'json' } as const;
  return withSnippets(stretch, scriptEncoder(stretch, options), () => ({
    ...jsSplicing(stretch, options),
    // A snippet may bring the `js:`.
    encoder: htmxDataEncoder,
  }));
}

// htmx runs what is in square brackets.
const FILTERS_AND_HOLES = /\[(?:[^[\]]+|\[[^\]]*]?)*]?|\0/g;
const MAY_START_FILTER = /[[\]"'`/]/;

const FILTER_FIX =
  'htmx would run part of this value as an event filter. Write the filter in the template, or pass js`click[ctrlKey]`.';

export function triggerEncoder(stretch: Stretch): Encoder {
  const found = (stretch.text.match(FILTERS_AND_HOLES) ?? []).map((text) => ({ text }));
  const tokens = cut(stretch, found);
  const outsideFilter = tokens.flatMap(({ text, holes }) => holes.map(() => text === HOLE));
  const encode = byToken(stretch, tokens, (token) =>
    token.text === HOLE
      ? eachText(token, (text, spot) =>
          MAY_START_FILTER.test(text) ? block(text, spot, FILTER_FIX, '') : text,
        )
      : scriptEncoder(token, { syntax: 'script' }),
  );
  return withSnippets(stretch, encode, () => ({
    language: 'js',
    takes: (hole) => outsideFilter[hole]!,
    list: (_, texts) => texts.join(', '),
    encoder: triggerEncoder,
  }));
}

export function confirmEncoder(stretch: Stretch, what: string): Encoder {
  if (RUNS_AS_SCRIPT.test(stretch.text)) return scriptEncoder(stretch, { what, syntax: 'script' });
  const chunks = stretch.text.split(HOLE);
  const encode = asText(stretch);
  return (values, at) => {
    const encoded = encode(values, at);
    // htmx 4 runs a question that starts with `js:`, but not one that starts with a space.
    if (RUNS_AS_SCRIPT.test(weave(chunks, encoded))) encoded[0] = ` ${encoded[0]}`;
    return encoded;
  };
}
