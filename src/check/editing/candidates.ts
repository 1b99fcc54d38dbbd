// The names and values that completion offers, from the checker's data and from the file itself.
import { words } from '../../rules/attributes/table.js';
import { HOLE } from '../../value/hole.js';
import {
  type AttributeInfo,
  attributeInfo,
  attributesOf,
  type ElementInfo,
  elementInfo,
  type ElementName,
  elementsOf,
  EVENT_NAMES,
  LIBRARY_ATTRIBUTES,
  LISTENER_PREFIXES,
} from '../html/index.js';
import { type Element, findAttribute, markupOf, namespaceInside } from '../markup/index.js';
import type { Template } from '../template.js';
import type { CursorPosition } from './cursor.js';

export interface Candidate {
  readonly kind: 'element' | 'end tag' | 'attribute' | 'value';
  readonly name: string;
  /** Inserted after the name. With `=""`, the cursor goes between the quotes. */
  readonly suffix?: '' | '>' | '=""' | undefined;
  /** Where it comes from, such as "htmx". */
  readonly origin?: string | undefined;
  /** Its page on MDN. */
  readonly url?: string | undefined;
  /** The attribute has keywords to offer next. */
  readonly hasKeywords?: boolean;
}

const IN_FILE = 'in this file';
const MDN_SECTIONS = { html: 'HTML', svg: 'SVG', mathml: 'MathML' };

const pageOf = ({ name, namespace }: ElementInfo) =>
  `https://developer.mozilla.org/docs/Web/${MDN_SECTIONS[namespace]}/Reference/Element${namespace === 'html' ? 's' : ''}/${/^h\d$/.test(name) ? 'Heading_Elements' : name}`;

const elementsIn = (templates: readonly Template[]): Element[] =>
  templates.flatMap((template) => markupOf(template)?.elements ?? []);

const unique = (names: string[]) =>
  [...new Set(names)].filter((name) => name && !name.includes(HOLE));

function knownElements(namespace: ElementName['namespace']): ElementInfo[] {
  if (namespace === 'other') return [];
  const roots = namespace === 'html' ? [elementInfo('svg')!, elementInfo('math')!] : [];
  return [...new Set([...elementsOf(namespace), ...roots])].filter(({ obsolete }) => !obsolete);
}

/** The standard's elements, then the file's custom elements, or in XML the names that it uses. */
export function elementNames(
  templates: readonly Template[],
  { template, token }: CursorPosition,
  parent: ElementName | undefined,
): Candidate[] {
  const namespace = template.tag === 'xml' && !parent ? 'other' : namespaceInside(parent);
  const typed = token.kind === 'start tag' ? token.element : undefined;
  const used = elementsIn(templates.filter(({ tag }) => tag === template.tag))
    .filter((element) => element !== typed && !elementInfo(element))
    .filter(({ name }) => namespace === 'other' || name.includes('-'));
  return [
    ...knownElements(namespace).map((info): Candidate => ({
      kind: 'element',
      name: info.name,
      url: pageOf(info),
    })),
    ...unique(used.map(({ name }) => name)).map((name): Candidate => ({
      kind: 'element',
      name,
      origin: IN_FILE,
    })),
  ];
}

const GROUP_ORDER: AttributeInfo['group'][] = ['element', 'global', 'aria', 'library', 'event'];
/** What an attribute's name follows in an attribute that sets it. */
const BINDING_PREFIXES = words(': x-bind: v-bind: data-attr:');
/** The library attributes that are usually written without a value. */
const BARE_IN_LIBRARIES = words(`
  data-ignore data-ignore-morph data-turbo-permanent data-turbo-preload data-turbo-stream
  data-turbo-temporary hx-history-elt hx-preserve up-autosubmit up-follow up-hungry up-instant
  up-keep up-preload up-submit v-cloak v-else v-once v-pre ws-send x-cloak x-collapse x-ignore
  x-transition`);

export interface AttributeContext {
  /** The start of the name. */
  typed: string;
  /** The tag's other attributes. */
  present: readonly string[];
  /** Whether the attribute has a value already, or needs one even if it is boolean, as in XML. */
  value: 'present' | 'required' | 'optional';
}

export function attributeNames(
  element: ElementName | undefined,
  { typed, present, value }: AttributeContext,
): Candidate[] {
  if (element?.namespace === 'other') return [];
  const standard = [...attributesOf(element).values()].filter(({ obsolete }) => !obsolete);
  const withValue = value === 'present' ? '' : '=""';
  const after = (prefixes: readonly string[], names: readonly string[]) =>
    prefixes
      .filter((prefix) => typed.startsWith(prefix))
      .flatMap((prefix) => names.map((name) => prefix + name))
      .map((name): Candidate => ({ kind: 'attribute', name, suffix: withValue }));

  const bindable = inOrder(standard).filter(({ group }) => group !== 'event');
  const prefixed = [
    ...after(LISTENER_PREFIXES, EVENT_NAMES),
    ...after(
      BINDING_PREFIXES,
      bindable.map(({ name }) => name),
    ),
  ];
  const plain = inOrder([...standard, ...LIBRARY_ATTRIBUTES]).map((info): Candidate => {
    const { name, kind, library, keywords } = info;
    const isBare = kind === 'boolean' || name === 'hidden' || BARE_IN_LIBRARIES.includes(name);
    const takesEvent = LISTENER_PREFIXES.includes(`${name}:`);
    const suffix = takesEvent || (isBare && value === 'optional') ? '' : withValue;
    return { kind: 'attribute', name, suffix, origin: library, hasKeywords: keywords.length > 0 };
  });
  const taken = new Set(present.map((name) => name.toLowerCase()));
  return (prefixed.length > 0 ? prefixed : plain).filter(
    ({ name }) => !taken.has(name.toLowerCase()),
  );
}

const inOrder = (attributes: readonly AttributeInfo[]) =>
  attributes.toSorted((a, b) => GROUP_ORDER.indexOf(a.group) - GROUP_ORDER.indexOf(b.group));

const TAKE_IDS = words(`
  aria-activedescendant aria-controls aria-describedby aria-details aria-errormessage aria-flowto
  aria-labelledby aria-owns commandfor for form headers list popovertarget`);
const TAKE_SELECTORS = words('href hx-include hx-indicator hx-select hx-target up-target');

const idsIn = (templates: readonly Template[]) =>
  unique(
    elementsIn(templates).map(({ startTag }) => findAttribute(startTag, 'id')?.value?.text ?? ''),
  );

/** The attribute's keywords, and the file's ids where it refers to an element. */
export function attributeValues(
  templates: readonly Template[],
  element: ElementName | undefined,
  attribute: string,
  { word, isFirstWord }: { word: string; isFirstWord: boolean },
): Candidate[] {
  const name = attribute.toLowerCase();
  const info = attributeInfo(element, name);
  const keywords = info && (isFirstWord || info.kind !== 'oneOf') ? info.keywords : [];
  const isSelector = TAKE_SELECTORS.includes(name) && (name !== 'href' || word.startsWith('#'));
  const ids = isSelector || TAKE_IDS.includes(name) ? idsIn(templates) : [];
  return [
    ...keywords
      .filter((keyword) => keyword !== 'undefined')
      .map((keyword): Candidate => ({ kind: 'value', name: keyword })),
    ...ids.map((id): Candidate => ({
      kind: 'value',
      name: isSelector ? `#${id}` : id,
      origin: IN_FILE,
    })),
  ];
}
