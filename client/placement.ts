// Puts content where the parser would have put it, had it come in time.

/** On an element that only the stream has. */
export const SCAFFOLD = 'data-thunkhtml';

const METADATA = 'base,link,meta,noscript,script,style,template,title';

/** Moves a marker out of an element that the content's first tag ends, as an <li> ends an <li>. */
export function leaveParent(marker: ChildNode): void {
  const parent = marker.parentElement!;
  const siblings = [...parent.childNodes];
  const index = siblings.indexOf(marker);
  if (!parent.hasAttribute(SCAFFOLD)) return parent.after(...siblings.slice(index));
  // The rows that follow need their group, which the parser may still be adding to.
  const front = parent.cloneNode() as Element;
  front.append(...siblings.slice(0, index));
  parent.before(front, marker);
}

/** Only in its own place does a <tr> or a <circle> mean what it should. */
export function parseAt(marker: ChildNode, markup: string): DocumentFragment {
  const range = new Range();
  range.selectNode(marker);
  return range.createContextualFragment(markup);
}

/** The nodes before the body, in order. */
function prologue(): ChildNode[] {
  const { documentElement, head, body } = document;
  const flatten = (node: ChildNode): ChildNode[] =>
    node === documentElement || node === head ? [...node.childNodes].flatMap(flatten) : [node];
  const nodes = [...document.childNodes].flatMap(flatten);
  return body ? nodes.slice(0, nodes.indexOf(body)) : nodes;
}

const startsBody = (node: Node) =>
  node instanceof Element ? !node.matches(METADATA) : node instanceof Text && !!node.data.trim();

export const isBeforeBody = (marker: ChildNode): boolean => prologue().includes(marker);

/** For a marker before the body: metadata goes into the head, up to the first node that shows. */
export function insertBeforeBody(marker: ChildNode, nodes: ChildNode[]): void {
  const { head, body } = document;
  const first = nodes.findIndex(startsBody);
  const visible = first < 0 ? [] : nodes.splice(first);
  const before = prologue();
  // Once the body has started, the places that follow are in it too.
  const later = before
    .slice(before.indexOf(marker) + 1)
    .filter((node) => node instanceof CharacterData && !(node instanceof Text));
  if (marker.parentNode === head) marker.before(...nodes);
  else head.append(...nodes);
  if (visible.length > 0) body.prepend(...visible, ...later);
  marker.remove();
}

/** Moves the wrapper's stylesheets, scripts and the like to the head. They have loaded or run. */
export function moveToHead(wrapper: Element): void {
  const removeIfEmpty = () => wrapper.firstChild || wrapper.remove();
  for (const node of [...wrapper.childNodes]) {
    if (node instanceof HTMLLinkElement && node.sheet) {
      // A link that moves loads again, so this one stays until its copy has taken over.
      const copy = document.head.appendChild(node.cloneNode());
      for (const event of ['load', 'error'])
        copy.addEventListener(event, () => {
          node.remove();
          removeIfEmpty();
        });
    } else document.head.append(node);
  }
  removeIfEmpty();
}

/** Takes away what the stream wrote for its own ends. The parser must be done with it. */
export function removeScaffolds(): void {
  for (const element of document.querySelectorAll(`[${SCAFFOLD}=""]`)) {
    element.removeAttribute(SCAFFOLD);
    if (element.localName !== 'tbody' || !element.firstElementChild)
      element.replaceWith(...element.childNodes);
  }
}
