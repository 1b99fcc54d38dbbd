// A boolean that is all of an element's content. `<explicit>${flag}</explicit>` means the word, and
// `<items>${any && list}</items>` means nothing. A condition never gives `true`, so only `false` is unclear.
import type { Content } from '../../engine/place.js';
import { report } from '../../value/blocked.js';
import { capture, TO_CONTENT } from '../../value/content.js';
import { placeholderPart } from '../../value/fragment.js';
import type { Spot } from '../../value/hole.js';
import { isXml } from '../../value/kind.js';
import { toXmlContent } from '../../value/xml-content.js';

const FALSE = {
  summary: 'wrote an empty element for the value false',
  value: 'false',
  fix: 'To write the word, pass String(value). To leave the element empty, write ${condition ? content : null}.',
};

/** Gives `true` as a word and reports `false`. */
export function asWholeValue(value: unknown, spot: Spot): unknown {
  if (value === false) report(spot, FALSE);
  return value === true ? 'true' : value;
}

/** The holes inside content that came later are not all of the element. */
function amongOthers(content: Content): Content {
  if (typeof content === 'string') return content;
  return (place) => {
    place.provide(TO_CONTENT, toXmlContent);
    place.write(content);
  };
}

/** For a value that comes later, as that of a promise, a function, a context or a boundary does. */
function whenGiven(captured: unknown, spot: Spot): Content | undefined {
  const part = isXml(captured) ? undefined : placeholderPart(captured);
  if (!part) return;
  return (place) => {
    place.provide(TO_CONTENT, (value: unknown) =>
      // An async iterable gives many values.
      place.list ? amongOthers(toXmlContent(value)) : toWholeContent(value, spot, amongOthers),
    );
    part(place);
  };
}

export function toWholeContent(
  value: unknown,
  spot: Spot,
  wrap = (content: Content): Content => content,
): Content {
  const captured = capture(value);
  return whenGiven(captured, spot) ?? wrap(toXmlContent(asWholeValue(captured, spot)));
}
