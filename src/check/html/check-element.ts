// Decides whether an element's name is probably a mistake. Pages invent elements for their own styles,
// so being unknown is not enough.
import { HOLE } from '../../value/hole.js';
import { elementInfo, type ElementName, elementsOf } from './elements.js';
import type { Mistake } from './mistake.js';
import { nearMiss } from './spelling.js';

const CUSTOM_OR_PREFIXED = /[-:]/;
const COMPONENT = /^[A-Z][a-z]/;
const HEADING = /^h\d+$/i;
const LANGUAGES = { html: 'HTML', svg: 'SVG', mathml: 'MathML' };

/** `name` is as it is written. */
export function checkElementName({ name, namespace }: ElementName): Mistake | undefined {
  // MathML has many elements that its Core leaves out.
  if (namespace === 'other' || namespace === 'mathml' || elementInfo(name)) return;
  if (name.includes(HOLE) || CUSTOM_OR_PREFIXED.test(name)) return;
  const rule = 'no-unknown-element';
  const cause = `<${name}> is not an element of ${LANGUAGES[namespace]}.`;
  if (HEADING.test(name)) return { rule, message: `${cause} Headings go from <h1> to <h6>.` };
  const current = elementsOf(namespace).filter(({ obsolete }) => !obsolete);
  const replacement = nearMiss(
    name,
    current.map((element) => element.name),
  );
  if (COMPONENT.test(name) && !replacement) {
    const message = `${cause} If it is a component, call it in a hole, as in \${${name}(…)}.`;
    return { rule: 'no-jsx-syntax', message };
  }
  if (replacement) return { rule, message: `${cause} Did you mean <${replacement}>?`, replacement };
}
