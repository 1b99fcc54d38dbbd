// Finds the two markers around a fallback.

export interface Markers {
  start: ChildNode;
  end: ChildNode;
}

// NodeFilter's SHOW_PROCESSING_INSTRUCTION and SHOW_COMMENT.
const SHOW_MARKERS = 0x40 | 0x80;

/** As in `?start name="a"`. A browser that does not know markers makes comments of them. */
function textOf(node: Node): string {
  const { target, data } = node as ProcessingInstruction;
  return target ? `?${target} ${data}`.trim() : data;
}

export function findMarkers(name: string, root: ParentNode = document): Markers | undefined {
  const walker = document.createTreeWalker(root, SHOW_MARKERS);
  let start: ChildNode | undefined;
  let depth = 0;
  while (walker.nextNode()) {
    const node = walker.currentNode as ChildNode;
    const text = textOf(node);
    if (text === `?start name="${name}"`) start = node;
    if (!start) continue;
    // A fallback may hold markers of its own.
    if (text.startsWith('?start')) depth++;
    if (text === '?end' && --depth === 0) return { start, end: node };
  }
  for (const element of root.querySelectorAll('*')) {
    const inner = element instanceof HTMLTemplateElement ? element.content : element.shadowRoot;
    const found = inner && findMarkers(name, inner);
    if (found) return found;
  }
}

/** Removes the fallback and the first marker. */
export function clear({ start, end }: Markers): void {
  const range = new Range();
  range.setStartBefore(start);
  range.setEndBefore(end);
  // The parser may have made the head between the two, and that is no part of the fallback.
  const { body } = document;
  if (body?.contains(end) && !body.contains(start)) range.setStart(body, 0);
  range.deleteContents();
  start.remove();
}
