// Runs the content's scripts. One that a trusted script makes or inserts inherits that trust under
// 'strict-dynamic', so none is inserted: the parser makes each anew, and the page's policy judges it.

/** A script of the content, and the node that keeps its place. */
export interface Held {
  script: Element;
  standIn: ChildNode;
}

// Such as application/json. Each MIME type that runs has "script" in it.
const DATA_TYPE = /^(?!.*script).*\//is;

function attachShadow(host: Element, template: HTMLTemplateElement): ShadowRoot | undefined {
  const has = (option: string) => template.hasAttribute(`shadowroot${option}`);
  try {
    return host.attachShadow({
      mode: template.getAttribute('shadowrootmode')!.toLowerCase() as ShadowRootMode,
      clonable: has('clonable'),
      delegatesFocus: has('delegatesfocus'),
      serializable: has('serializable'),
    });
  } catch {
    // The parser too leaves a template whose host cannot take a root.
  }
}

/** Takes the scripts out of content, in order, and attaches its shadow roots. */
export function holdScripts(content: ParentNode, outer: Element | null): Held[] {
  const held: Held[] = [];
  for (const element of content.querySelectorAll('script,template[shadowrootmode]')) {
    if (element instanceof HTMLTemplateElement) {
      const host = element.parentElement ?? outer;
      const root = host && attachShadow(host, element);
      if (!root) continue;
      held.push(...holdScripts(element.content, null));
      root.append(element.content);
      element.remove();
    } else if (element.localName === 'script') {
      const isCode = element instanceof HTMLScriptElement || element instanceof SVGScriptElement;
      if (!isCode || DATA_TYPE.test(element.getAttribute('type') ?? '')) continue;
      // An empty script does not run, and is metadata as the real one is.
      const standIn = document.createElement('script');
      element.replaceWith(standIn);
      held.push({ script: element, standIn });
    }
  }
  return held;
}

const NEW = 'data-thunkhtml-new';
const END_TAG = '</script>';

function fill(made: Element, { script, standIn }: Held): void {
  made.append(...script.childNodes);
  standIn.replaceWith(made);
}

/** While the page loads. The element is filled and moved between its two tags; the second runs it. */
export function runByParser(held: Held): void {
  const isSvg = held.script instanceof SVGElement;
  // Firefox reads `src` and `type` at the start tag, so the attributes must be written too.
  const empty = held.script.cloneNode() as Element;
  empty.setAttribute(NEW, '');
  document.write((isSvg ? '<svg>' : '') + empty.outerHTML.slice(0, -END_TAG.length));
  const made = document.querySelector(`[${NEW}]`)!;
  const parent = made.parentElement!;
  made.removeAttribute(NEW);
  fill(made, held);
  if (made instanceof SVGElement) parent.remove();
  document.write(END_TAG + (isSvg ? '</svg>' : ''));
}

/** When a library has inserted the stream, there is no parser to ask. The nonce must then vouch. */
export function runByInsertion(held: Held, nonce: string): void {
  const { script, standIn } = held;
  if (nonce && script.getAttribute('nonce') !== nonce) {
    standIn.remove();
    return console.warn('thunkhtml: a script in defer() did not run. Give it the nonce.', script);
  }
  const made = document.createElementNS(script.namespaceURI, 'script') as HTMLScriptElement;
  made.async = false;
  for (const attribute of script.attributes) made.setAttributeNode(attribute.cloneNode() as Attr);
  fill(made, held);
}
