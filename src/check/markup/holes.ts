// Where each hole of a template is in its markup.
import { HOLE } from '../../value/hole.js';
import {
  type Attribute,
  type Element,
  isSpread,
  isTag,
  type Markup,
  type TagToken,
  type Token,
} from './tree.js';

export interface HoleSite {
  /** The offset of its `\0`. */
  readonly offset: number;
  /** `tag` is between attributes, where `attrs` goes. */
  readonly in:
    'text' | 'raw text' | 'comment' | 'tag name' | 'tag' | 'attribute name' | 'attribute value';
  /** The element whose tag or content it is in. Its `startTag` has the other attributes. */
  readonly element: Element | undefined;
  /** The attribute whose name or value it is in. */
  readonly attribute?: Attribute;
  /** It is all of the attribute's value, or all of the element's content apart from white space. */
  readonly isWhole: boolean;
}

function siteInTag(tag: TagToken, offset: number): HoleSite {
  const site = { offset, element: tag.element?.name ? tag.element : undefined, isWhole: false };
  if (offset < tag.nameEnd) return { ...site, in: 'tag name' };
  const attribute = tag.attributes.find(({ end }) => offset < end);
  if (!attribute || isSpread(attribute)) return { ...site, in: 'tag' };
  if (offset < attribute.nameEnd) return { ...site, in: 'attribute name', attribute };
  return { ...site, in: 'attribute value', attribute, isWhole: attribute.value!.text === HOLE };
}

function siteIn(text: string, token: Token, offset: number): HoleSite {
  if (isTag(token)) return siteInTag(token, offset);
  const { kind, start, end, parent } = token;
  const isWhole =
    kind !== 'comment' &&
    parent?.startTag.end === start &&
    parent.endTag?.start === end &&
    text.slice(start, end).trim() === HOLE;
  return { offset, in: kind, element: parent, isWhole };
}

/** One site for each hole, in order. */
export function holeSites({ text, tokens }: Markup): HoleSite[] {
  const sites: HoleSite[] = [];
  let offset = text.indexOf(HOLE);
  for (const token of tokens)
    for (; offset >= 0 && offset < token.end; offset = text.indexOf(HOLE, offset + 1))
      sites.push(siteIn(text, token, offset));
  return sites;
}
