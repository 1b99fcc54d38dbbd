// The rule for comments. No value but `raw` can end the comment, be it a string or a fragment.
import type { CommentSite } from '../../scan/site.js';
import { HOLE } from '../../value/hole.js';
import { frameless, type Rule } from '../rule.js';
import { commentAssembler } from './early-end.js';
import { type Delimiters, textEncoder } from './raw-text.js';

const BEGUN_TAG = /<\/?\w*$/;
const IN_COMMENT: Delimiters = { closer: /(?<=^|[-!])>/g, begun: BEGUN_TAG };
const IN_DECLARATION: Delimiters = { closer: />/g, begun: BEGUN_TAG };
const REST_OF_COMMENT_END = /^-?!?>/;

export function commentRule(site: CommentSite): Rule {
  const isComment = site.text.startsWith('<!--');
  const encode = textEncoder(site, isComment ? IN_COMMENT : IN_DECLARATION);
  // A value must not supply the dashes for a `>` of the template.
  const text = site.text
    .split(HOLE)
    .map((chunk) => (isComment && REST_OF_COMMENT_END.test(chunk) ? ` ${chunk}` : chunk))
    .join(HOLE);
  return frameless(commentAssembler({ text, holes: site.holes }, encode));
}
