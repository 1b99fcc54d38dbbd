// The whole policy: which position gets which rule.
import type { Site, WholeTagSite } from '../scan/site.js';
import { attributeNameRule } from './positions/attribute-name.js';
import { attributeRule } from './positions/attribute.js';
import { commentRule } from './positions/comment.js';
import { elementRule } from './positions/element.js';
import type { Compile, Rule, StreamingRule } from './rule.js';
import { tagNameRule } from './positions/tag-name.js';
import { WholeTagRule } from './positions/tag-whole.js';
import { inTagRule } from './positions/tag.js';
import { textRule } from './positions/text.js';
import {
  cdataRule,
  xmlAttributesRule,
  xmlCodeRule,
  xmlCommentRule,
  xmlNameRule,
  xmlTextRule,
} from './positions/xml.js';

type AnySite = Site | WholeTagSite;
type RuleMaker<S extends AnySite> = (site: S, compile: Compile) => Rule | StreamingRule;

const POLICY: { [S in AnySite as S['position']]: RuleMaker<S> } = {
  // <p>${x}</p>
  text: textRule,
  // <!-- ${x} -->
  comment: commentRule,
  // <script>${x}</script>, and so for a style, a title or a textarea. `element.ts` has their table.
  element: elementRule,
  // <h${x}>
  'tag name': tagNameRule,
  // <p ${x}>
  'in tag': inTagRule,
  // <p title="${x}">. `attributes/` says what each holds, and `attribute-encoders.ts` how that is encoded.
  attribute: attributeRule,
  // <input data-bind:${x}>
  'attribute name': attributeNameRule,
  // <p class="a" ${x}>: the parts of a tag get the four rules above, and are then merged.
  'whole tag': (site, compile) =>
    new WholeTagRule(site, (inner) => ruleFor(inner, compile) as Rule),

  // In an `xml` template, beside 'in tag' and 'attribute'.
  'xml text': xmlTextRule,
  'xml comment': xmlCommentRule,
  'xml cdata': cdataRule,
  'xml code': xmlCodeRule,
  'xml name': xmlNameRule,
  'xml attributes': (site, compile) =>
    xmlAttributesRule(site, (inner) => ruleFor(inner, compile) as Rule),
};

export const ruleFor: RuleMaker<AnySite> = (site, compile) =>
  (POLICY[site.position] as RuleMaker<AnySite>)(site, compile);
