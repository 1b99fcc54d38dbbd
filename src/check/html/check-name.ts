// Decides whether an attribute's name is probably a mistake. Pages invent attributes for their own
// scripts and styles, so being unknown is not enough.
import { HOLE } from '../../value/hole.js';
import { attributesOf, EVENT_NAMES, ownedAttributes } from './attributes.js';
import { type ElementInfo, elementInfo, type ElementName } from './elements.js';
import {
  DATASTAR,
  LIBRARY_ATTRIBUTES,
  type LibraryName,
  LISTENER_PREFIXES,
  splitLibraryName,
} from './libraries.js';
import { either, type Mistake } from './mistake.js';
import { isSwapOf, nearMiss } from './spelling.js';

const misspelt = (name: string, what: string, replacement: string): Mistake => ({
  rule: 'no-unknown-attribute',
  message: `${name} is not ${what}. Did you mean ${replacement}?`,
  replacement,
});

const ARIA_NAMES = [...attributesOf(undefined).keys()].filter((name) => name.startsWith('aria-'));

function checkAria(name: string): Mistake {
  const key = name.toLowerCase();
  const meant = key === 'aria-role' ? 'role' : nearMiss(key, ARIA_NAMES);
  if (meant) return misspelt(name, 'an ARIA attribute', meant);
  return {
    rule: 'no-unknown-attribute',
    message: `${name} is not an ARIA attribute, so assistive technology ignores it. Remove it, or use a data- attribute for data of your own.`,
  };
}

const EVENT_AND_MODIFIERS = /^([a-z]+)((?:\.|__).*)?$/;

/** `@clik`. A page may have events of its own, such as `closed`, so only clear slips are reported. */
function checkListener(name: string): Mistake | undefined {
  const key = name.toLowerCase();
  const prefix = LISTENER_PREFIXES.find((prefix) => key.startsWith(prefix));
  const [, event, modifiers = ''] = EVENT_AND_MODIFIERS.exec(key.slice(prefix?.length)) ?? [];
  if (!prefix || !event || event.length < 4 || EVENT_NAMES.includes(event)) return;
  const meant = nearMiss(event, EVENT_NAMES);
  if (!meant) return;
  const lacksInnerLetter =
    meant.length === event.length + 1 && meant[0] === event[0] && !meant.startsWith(event);
  if (!lacksInnerLetter && !isSwapOf(event, meant)) return;
  const replacement = prefix + meant + modifiers;
  const message = `${event} is not an event of the DOM. Did you mean ${replacement}?`;
  return { rule: 'no-unknown-attribute', message, replacement };
}

// The response-targets extension has a name for each status: hx-target-404, hx-target-5xx.
const HTMX_STATUS_TARGET = /^hx-target-[\dx*]+$/;

/** Libraries have plugins that add names, so only a near miss is reported. */
function checkLibraryName(name: string, split: LibraryName): Mistake | undefined {
  const { library, before, stem, after } = split;
  if (library.attributes.has(stem) || HTMX_STATUS_TARGET.test(stem)) return;
  const own = stem.slice(library.prefix.length);
  const known = [...library.attributes.keys()].map((key) => key.slice(library.prefix.length));
  const meant = nearMiss(own, known);
  if (meant === undefined) return;
  // Without Datastar's colon, `data-signal` or `data-test` may be anybody's.
  if (library === DATASTAR && !after.startsWith(':') && !isSwapOf(own, meant)) return;
  const replacement = before + library.prefix + meant + name.slice(name.length - after.length);
  return misspelt(name, `an attribute of ${library.name}`, replacement);
}

const REACT_NAMES = new Map([
  ['classname', 'class'],
  ['htmlfor', 'for'],
  ['defaultchecked', 'checked'],
  ['ondoubleclick', 'ondblclick'],
  ['xlinkhref', 'href'],
]);
const CAPITALS = /(?<=.)[A-Z]/g;

function checkReactName(
  element: ElementInfo | undefined,
  name: string,
  isKnown: (key: string) => boolean,
): Mistake | undefined {
  const rule = 'no-jsx-syntax';
  const key = name.toLowerCase();
  if (key === 'dangerouslysetinnerhtml')
    return { rule, message: `${name} is React's. Write \${raw(markup)} as the element's content.` };
  if (key === 'defaultvalue' && element?.name !== 'input') {
    const message = `${name} is React's. Use value on an <input>, selected on an <option>, or the content of a <textarea>.`;
    return { rule, message };
  }
  const hyphenated = name.replace(CAPITALS, '-$&').toLowerCase();
  const replacement =
    (key === 'defaultvalue' ? 'value' : REACT_NAMES.get(key)) ??
    (isKnown(hyphenated) ? hyphenated : undefined);
  if (!replacement) return;
  const message = `${name} is React's spelling, which browsers ignore. Write ${replacement}.`;
  return { rule, message, replacement, isCertain: true };
}

// In the DOM these have a `value` property, but the attribute does not set it.
const INSTEAD_OF_VALUE = new Map([
  ['select', 'Mark the option instead, as in <option selected="${…}">.'],
  ['textarea', 'Write the text as its content, as in <textarea>${…}</textarea>.'],
]);

function checkIgnoredValue({ name }: ElementInfo): Mistake | undefined {
  const advice = INSTEAD_OF_VALUE.get(name);
  if (!advice) return;
  const message = `Browsers ignore the value attribute of a <${name}>. ${advice}`;
  return { rule: 'no-ignored-value', message };
}

const MAX_OWNERS_NAMED = 5;

/** `href` on a `<div>`. Names that are obsolete everywhere, like `align`, are left alone. */
function checkOwner(element: ElementInfo, name: string): Mistake | undefined {
  const owners = (ownedAttributes().get(name.toLowerCase())?.owners ?? [])
    .filter((owner) => !owner.obsolete && owner.element.namespace === element.namespace)
    .map((owner) => `<${owner.element.name}>`);
  if (owners.length === 0) return;
  const advice =
    owners.length > MAX_OWNERS_NAMED ? 'Remove it' : `Move it to ${either(owners)}, remove it`;
  return {
    rule: 'no-unknown-attribute',
    message: `<${element.name}> has no ${name} attribute, so browsers ignore it. ${advice}, or write data-${name} if your own code reads it.`,
    belongsElsewhere: true,
  };
}

const HTMX_NAMES = LIBRARY_ATTRIBUTES.map(({ name }) => name).filter((name) =>
  name.startsWith('hx-'),
);
// A namespace, or the shorthand of a client library: `xlink:href`, `:class`, `.value`, `#default`.
const NOT_A_PLAIN_NAME = /[^\w-]/;

/** The names that `name` could be a misspelling of, the element's own first. */
function candidatesFor(element: ElementInfo | undefined): string[] {
  const current = [...attributesOf(element).values()].filter(({ obsolete }) => !obsolete);
  const own = element
    ? current.filter(({ group }) => group === 'element')
    : [...ownedAttributes().values()];
  return [...own, ...current].map(({ name }) => name);
}

/**
 * Checks the name of an attribute of `element`. Without an element, as for `attrs({…})` that is
 * assigned to a variable, the attributes of every element are accepted.
 */
export function checkAttributeName(
  element: ElementName | string | undefined,
  name: string,
): Mistake | undefined {
  const key = name.toLowerCase();
  if (typeof element === 'object' && element.namespace === 'other') return;
  if (name.includes(HOLE) || attributesOf(element).has(key)) return;
  if (key.startsWith('aria-')) return checkAria(name);

  const split = splitLibraryName(key);
  const inLibrary = checkListener(name) ?? (split && checkLibraryName(name, split));
  if (split || NOT_A_PLAIN_NAME.test(name)) return inLibrary;

  const info = element === undefined ? undefined : elementInfo(element);
  const isAnyElement = element === undefined;
  // A custom element defines its own attributes. MathML has many that its Core leaves out.
  if (!isAnyElement && (!info || info.namespace === 'mathml')) return;
  const isKnown = (key: string) =>
    attributesOf(info).has(key) || (isAnyElement && ownedAttributes().has(key));
  if (isKnown(key)) return;

  const fromReact = checkReactName(info, name, isKnown);
  if (fromReact) return fromReact;
  const ignored = info && key === 'value' ? checkIgnoredValue(info) : undefined;
  if (ignored) return ignored;
  if (ownedAttributes().has(key)) return info && checkOwner(info, name);
  const meant = nearMiss(name, candidatesFor(info)) ?? HTMX_NAMES.find((hx) => isSwapOf(key, hx));
  if (!meant) return;
  return misspelt(name, info ? `an attribute of <${info.name}>` : 'an attribute of HTML', meant);
}
