// The script that a stream sends with deferred content. It does what <template for> does, for
// browsers that lack that and places that it does not reach. The stream calls it once before the
// content, and then once for each script in the content, or once if it has none.
import { clear, findMarkers } from './markers.js';
import {
  insertBeforeBody,
  isBeforeBody,
  leaveParent,
  moveToHead,
  parseAt,
  removeScaffolds,
  SCAFFOLD,
} from './placement.js';
import { holdScripts, runByInsertion, runByParser } from './scripts.js';
import { keepSelection } from './select.js';

declare global {
  var thunkhtmlDefer: (name: string, ended?: number) => void;
}

const findCarrier = (name: string) =>
  document.querySelector<HTMLTemplateElement>(
    `template[for="${name}"],template[${SCAFFOLD}="${name}"]`,
  );

/** The comment ends in a space, and `~` quotes the next character. */
const markupIn = (carrier: HTMLTemplateElement) =>
  (carrier.content.firstChild as Comment).data.slice(0, -1).replace(/~(.)/g, '$1');

/** `ended` counts the elements around the markers that the content's first tag ends. */
function* deliver(name: string, ended: number, nonce: string): Generator<void, void> {
  // A library that inserts a fetched stream has all of it already.
  const isParsing = document.readyState === 'loading' && !findCarrier(name);
  const additions = document.querySelector(`[${SCAFFOLD}="${name}"]:not(template)`);
  if (additions) moveToHead(additions);

  const markers = findMarkers(name);
  if (markers && markers.start.parentNode !== markers.end.parentNode) {
    // The browser would remove all that follows the first marker, so it must not find that.
    const hidden = new Comment();
    markers.start.replaceWith(hidden);
    markers.start = hidden;
  }
  const restoreSelection = markers && keepSelection(markers.start);
  yield;

  if (document.readyState === 'loading')
    document.addEventListener('DOMContentLoaded', removeScaffolds);
  else setTimeout(removeScaffolds);

  // With no carrier, the browser has done the work. With no markers, their place has left the page.
  const carrier = findCarrier(name);
  carrier?.remove();
  if (!carrier || !markers?.end.parentNode) return restoreSelection?.();

  const { end } = markers;
  clear(markers);
  for (let count = 0; count < ended; count++) leaveParent(end);
  const isEarly = isBeforeBody(end);
  const context = isEarly ? document.createElement('div').appendChild(new Comment()) : end;
  const content = carrier.hasAttribute('for')
    ? carrier.content
    : parseAt(context, markupIn(carrier));
  const scripts = holdScripts(content, end.parentElement);
  if (isEarly) insertBeforeBody(end, [...content.childNodes]);
  else end.replaceWith(content);
  restoreSelection?.();

  for (const script of scripts) {
    if (isParsing) runByParser(script);
    else runByInsertion(script, nonce);
    yield;
  }
}

const deliveries = new Map<string, Generator<void, void>>();

// Several renders on one page each send this script.
if (typeof self.thunkhtmlDefer !== 'function')
  self.thunkhtmlDefer = (name, ended) => {
    const script = document.currentScript;
    script?.remove();
    if (ended !== undefined) deliveries.set(name, deliver(name, ended, script?.nonce ?? ''));
    deliveries.get(name)?.next();
  };
