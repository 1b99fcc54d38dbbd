// no-self-closing: in HTML, `<div />` is a start tag like `<div>`.
import { HOLE } from '../../../value/hole.js';
import type { Element, Markup } from '../tree.js';
import { change, type Report, span } from './report.js';

export function checkSelfClosing({ text }: Markup, element: Element): Report[] {
  const { name, namespace, startTag, endTag, ending } = element;
  if (!startTag.selfClosing || namespace !== 'html' || ending === 'void') return [];
  if (name.includes(HOLE)) return [];
  const rule = 'no-self-closing';
  const written = text.slice(startTag.nameStart, startTag.nameEnd);
  const slash = span(startTag.attributes.at(-1)?.end ?? startTag.nameEnd, startTag.end);
  const at = span(startTag.end - '/>'.length, startTag.end);
  if (endTag) {
    const message = `Browsers ignore the slash in <${written} />, and the element has an end tag too. Remove the slash.`;
    return [{ rule, at, message, fix: change('Remove the slash.', [slash, '>']) }];
  }
  const message = `<${written} /> does not close the element in HTML, so what follows ends up inside it. Write <${written}></${written}>.`;
  return [{ rule, at, message, fix: change(`Add </${written}>.`, [slash, `></${written}>`]) }];
}
