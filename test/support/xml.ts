// Reads output with a strict XML parser, which throws on whatever is not well-formed.
import { SaxesParser } from 'saxes';

/** The root element: its name, its attributes, its child elements and its own text. */
export function readXml(markup) {
  const parser = new SaxesParser({ xmlns: true });
  const open = [{ children: [], text: '' }];
  parser.on('opentag', ({ name, attributes }) => {
    const values = Object.values(attributes).map(({ name, value }) => [name, value]);
    const element = { name, attributes: Object.fromEntries(values), children: [], text: '' };
    open.at(-1).children.push(element);
    open.push(element);
  });
  parser.on('closetag', () => open.pop());
  for (const event of ['text', 'cdata']) parser.on(event, (text) => (open.at(-1).text += text));
  parser.write(String(markup)).close();
  return open[0].children[0];
}

export const descendants = (element) => [element, ...element.children.flatMap(descendants)];
export const named = (element, name) => descendants(element).filter((one) => one.name === name);
