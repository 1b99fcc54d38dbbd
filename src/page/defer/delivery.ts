// The markup that brings deferred content to its markers. Where the platform gives the right page,
// that is a <template for>. Elsewhere the content travels in a comment, for the script to parse in
// its place. `client/defer.ts` is the other half of this file.
import { escapeAttribute } from '../../escape/html.js';
import { impliedBy } from '../../render/output/nesting.js';
import { leadOf, OpenElements } from '../../render/output/open-elements.js';
import type { Trail } from '../../render/output/trail.js';
import { SCAFFOLD } from './markers.js';
import { DEFER_SCRIPT } from './script.js';

export interface Delivery {
  name: string;
  content: string;
  /** What the content adds to the head. */
  additions: string;
  /** What is open at the markers, if that is known and is the same for both. */
  place: OpenElements | undefined;
  /** The page up to where it has paused. */
  page: Trail | undefined;
  nonce: string | undefined;
  /** The first delivery of a render brings the script. */
  isFirst: boolean;
}

// Content with none of these needs no closer look.
const MAY_UPSET_TEMPLATE =
  /<(?:!--|\/?template|iframe|noembed|noframes|plaintext|script|style|textarea|title|xmp)/i;
const SHADOW_ROOT = /\sshadowrootmode\s*=/i;
const SCRIPT_START = /<script/gi;

/** Whether the content means inside a <template> what it means in the page. */
function keepsInTemplate(content: string): boolean {
  const open = new OpenElements();
  open.read('<template>');
  const carrier = open.current;
  let keeps = true;
  let hasShadowRoot = false;
  open.read(content, ({ kind, name }, text) => {
    if (!open.current.runsNoScript) keeps = false;
    if (kind !== 'start') return;
    const isShadowRoot = name === 'template' && SHADOW_ROOT.test(text);
    hasShadowRoot ||= isShadowRoot;
    // The host of this one is the element around the markers.
    if (isShadowRoot && open.current === carrier) keeps = false;
    // A script in a closed root is out of our script's reach, and would run on its trust.
    if (name === 'script' && hasShadowRoot && isInTemplate(open)) keeps = false;
  });
  return keeps && !open.unfinished && open.endTagsTo(carrier) !== undefined && !isInTemplate(open);
}

/** Whether a template other than the outermost is open. */
const isInTemplate = ({ current }: OpenElements): boolean => {
  let open = current;
  while (open.depth > 1 && open.name !== 'template') open = open.parent!;
  return open.depth > 1;
};

/** The platform parses content as HTML, does not look into templates, and leaves the head as it is. */
const isInReach = ({ reached, current }: OpenElements) =>
  reached === 'body' && !current.foreign && !current.runsNoScript;

/** Whether a tag goes straight into the current element: it ends none, and implies none. */
const fits = (open: OpenElements, tag: string) =>
  open.parentFor(tag) === open.current && !impliedBy(tag, open.current.name);

// `~` quotes the next character. It parts every `--`, without which a comment cannot end.
const TO_QUOTE = /~|(?<=-)-|^[->]/g;

const inComment = (content: string) => `<!--${content.replace(TO_QUOTE, '~$&')} -->`;

/** Holds HTML in SVG too, and is an unknown element, which ends no other, everywhere else. */
const inWrapper = (markup: string, value = '') =>
  `<foreignObject ${SCAFFOLD}="${value}">${markup}</foreignObject>`;

const isInSelect = ({ current }: OpenElements) =>
  ['select', 'optgroup', 'option'].includes(current.name);

export function deliver(delivery: Delivery): string {
  const { name, place, page, nonce } = delivery;
  let { content, additions } = delivery;
  const pause = page?.now();
  const lead = leadOf(content);

  // Older parsers drop a <link> in a <select>.
  if (pause && isInSelect(pause)) [content, additions] = [additions + content, ''];
  // The parser itself loads these, and the next script waits for them. In the head they need no move.
  const inBody = !pause || pause.reached === 'body';
  let before = additions && inBody ? inWrapper(additions, name) : additions;
  if (lead && !inBody) {
    before += '<body>';
    page!.add('<body>');
  }

  const isPlain = !MAY_UPSET_TEMPLATE.test(content);
  const isForPlatform =
    place && isInReach(place) && fits(place, lead) && (isPlain || keepsInTemplate(content));
  const carrier = isForPlatform
    ? `<template for="${name}">${content}</template>`
    : `<template ${SCAFFOLD}="${name}">${inComment(content)}</template>`;

  const tag = nonce ? `<script nonce="${escapeAttribute(nonce)}">` : '<script>';
  const ended = place ? place.current.depth - place.parentFor(lead).depth : 0;
  const begin = `${tag}${delivery.isFirst ? DEFER_SCRIPT : ''}thunkhtmlDefer("${name}",${ended})</script>`;
  // One step for each script, since the parser must come to rest for one that it has to fetch.
  const scripts = isPlain ? 0 : (content.match(SCRIPT_START)?.length ?? 0);
  const steps = `${tag}thunkhtmlDefer("${name}")</script>`.repeat(Math.max(1, scripts));

  const markup = before + begin + carrier + steps;
  return !page || page.hasGap || pause!.current.foreign ? inWrapper(markup) : markup;
}
