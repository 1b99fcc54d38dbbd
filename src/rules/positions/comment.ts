// The rule for comments. No value but `raw` can end the comment, be it a string or a fragment. Outlook
// reads the inside of a conditional comment as markup, so the values there get the usual rules.
import { encodeQuery, isEncoded } from '../../escape/url.js';
import type { CommentSite } from '../../scan/site.js';
import { quote, report } from '../../value/blocked.js';
import { HOLE } from '../../value/hole.js';
import { isRaw } from '../../value/kind.js';
import { raw } from '../../value/raw.js';
import { TemplateError } from '../../value/template-error.js';
import { textOf } from '../../value/text.js';
import { type Compile, frameless, type Rule, type Values } from '../rule.js';
import { type Assemble, commentAssembler, rawTextsIn } from './early-end.js';
import { type Delimiters, textEncoder } from './raw-text.js';

const BEGUN_TAG = /<\/?\w*$/;
const IN_COMMENT: Delimiters = { closer: /(?<=^|[-!])>/g, begun: BEGUN_TAG };
const IN_DECLARATION: Delimiters = { closer: />/g, begun: BEGUN_TAG };
const REST_OF_COMMENT_END = /^-?!?>/;

function plainComment(site: CommentSite): Assemble {
  const isComment = site.text.startsWith('<!--');
  const encode = textEncoder(site, isComment ? IN_COMMENT : IN_DECLARATION);
  // A value must not supply the dashes for a `>` of the template.
  const text = site.text
    .split(HOLE)
    .map((chunk) => (isComment && REST_OF_COMMENT_END.test(chunk) ? ` ${chunk}` : chunk))
    .join(HOLE);
  return commentAssembler({ text, holes: site.holes }, encode);
}

const OPEN = '<!--';
const STARTS_CONDITION = /^<!--\s*\[if[\s(!]/i;
const ENDS_CONDITION = /<!\[endif\]\s*-->$/i;
const COMMENT_ENDS = /(?<=--!?)>/g;

const endsComment = (text: string) => text.search(COMMENT_ENDS) >= 0;

/** Returns the result of `run`, or the `TemplateError` that it throws. */
function attempt<T>(run: () => T): T | TemplateError {
  try {
    return run();
  } catch (error) {
    if (error instanceof TemplateError) return error;
    throw error;
  }
}

/** 0.2.0 did not percent-encode in a comment, so a program may do that itself. */
function reportEncodedTwice(inside: string, { holes }: CommentSite, values: Values): void {
  values.forEach((value, hole) => {
    if (typeof value === 'string' && isEncoded(value) && inside.includes(encodeQuery(value)))
      report(holes[hole]!, {
        summary: `percent-encoded the value ${quote(value)}, which seems to be encoded already`,
        value,
        fix: 'A URL in a conditional comment is encoded like any other. Pass the plain value.',
      });
  });
}

/** For `<!--[if mso]>…<![endif]-->`, if its inside can be scanned. The condition is scanned as text. */
function conditionalComment(site: CommentSite, compile: Compile, asPlain: Assemble) {
  const { text, holes } = site;
  const [close] = ENDS_CONDITION.exec(text) ?? [];
  if (!close || !STARTS_CONDITION.test(text)) return;
  const { location } = holes[0]!.source;
  const write = attempt(() => compile({ text: text.slice(OPEN.length, -close.length), location }));
  if (write instanceof TemplateError) return;
  const encodeAsText = textEncoder(site, IN_COMMENT);

  // A plain comment takes any value, so a page that only Outlook would misread still renders.
  const writeInside = (values: Values): string | undefined => {
    const inside = attempt(() => write(values));
    if (!(inside instanceof TemplateError)) return inside;
    const hole = holes.findIndex(({ offset }) => offset - OPEN.length === inside.offset);
    const isOneValue = hole >= 0 && !isRaw(values[hole]);
    report(holes[isOneValue ? hole : 0]!, {
      summary: `escaped ${isOneValue ? 'a value' : 'the values'} in this conditional comment as plain text`,
      value: textOf(isOneValue ? values[hole] : values),
      fix: inside.message,
    });
    if (isOneValue) return writeInside(values.with(hole, raw(encodeAsText(values, 0)[hole]!)));
  };

  return (all: Values, at: number): string => {
    const values = all.slice(at, at + holes.length);
    const inside = writeInside(values);
    if (inside === undefined) return asPlain(all, at);
    reportEncodedTwice(inside, site, values);
    if (!endsComment(inside)) return OPEN + inside + close;
    if (rawTextsIn(values).some(endsComment)) return asPlain(all, at);
    // A space changes neither a tag's end nor CSS, and is all that it takes.
    return OPEN + inside.replace(COMMENT_ENDS, ' >') + close;
  };
}

export function commentRule(site: CommentSite, compile: Compile): Rule {
  const asPlain = plainComment(site);
  return frameless(conditionalComment(site, compile, asPlain) ?? asPlain);
}
