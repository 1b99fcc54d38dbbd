// The rule for text between tags. A string cannot add a tag or a reference, and reads back whole.
// A fragment is markup, and is trusted to close what it opens.
import { WHOLE } from '../../engine/place.js';
import { escapeFirst } from '../../escape/html.js';
import type { TextSite } from '../../scan/site.js';
import { toContent } from '../../value/content.js';
import { locate } from '../../value/template-error.js';
import type { StreamingRule } from '../rule.js';

const LEADING_NEWLINE = /^[\n\r]/;

// The parser drops one newline right after <pre> or <textarea>, so a value that starts with one needs two.
export const keepNewline = (text: string): string =>
  LEADING_NEWLINE.test(text) ? `\n${text}` : text;

export const streaming = (write: StreamingRule['write']): StreamingRule => ({
  streams: true,
  open: '',
  close: '',
  write,
});

/** For text where nothing around it matters. */
export const PLAIN_TEXT = /* @__PURE__ */ streaming((values, at) => toContent(values[at]));

export function textRule({
  holes,
  dropsNewline,
  afterAmpersand,
  runsNoScript,
}: TextSite): StreamingRule {
  const fix = dropsNewline ? keepNewline : afterAmpersand ? escapeFirst : undefined;
  if (!fix && !runsNoScript) return PLAIN_TEXT;
  const explain = (error: unknown) => locate(error, holes[0]!);
  return streaming((values, at) => {
    const content = toContent(values.slice(at, at + holes.length), explain);
    if (typeof content === 'string') return fix?.(content) ?? content;
    return (place) => {
      if (runsNoScript) place.slowTo(WHOLE);
      if (fix) place.whenRead((reader) => (reader.fix = fix));
      place.write(content);
      if (fix) place.whenRead((reader) => (reader.fix = undefined));
    };
  });
}
