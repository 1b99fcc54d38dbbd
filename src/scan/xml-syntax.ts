// The parts of XML 1.0's grammar that a template is held to.
import { decodeReferences } from '../escape/html.js';
import { dropNonXml } from '../escape/xml.js';

// Section 2.3, without the colon, which parts a prefix from a name.
const NAME_START = String.raw`A-Z_a-z\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u2070-\u218f\u2c00-\u2fef\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd`;
const NAME_REST = String.raw`\u0300-\u036f${NAME_START}\d.\xb7-`;
const LOCAL_NAME = `[${NAME_START}][${NAME_REST}]*`;
const NAME = /* @__PURE__ */ new RegExp(`^(?:${LOCAL_NAME}:)?${LOCAL_NAME}$`);

export const isXmlName = (name: string): boolean => NAME.test(name);

export const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

export const prefixOf = (name: string): string => name.slice(0, Math.max(0, name.indexOf(':')));

const AMPERSANDS = /&(?:(?<digits>#x[\da-fA-F]+|#\d+);|(?<name>[\w.-]+);)?/g;
const PREDEFINED = ['amp', 'apos', 'gt', 'lt', 'quot'];

function isCharacter(digits: string): boolean {
  const code = Number(`0${digits.slice(1)}`);
  return code <= 0x10ffff && dropNonXml(String.fromCodePoint(code)) !== '';
}

/** The first `&` that starts no reference that the parser knows. A doctype may declare more names. */
export function findBadReference(text: string, hasDoctype: boolean): RegExpExecArray | undefined {
  return [...text.matchAll(AMPERSANDS)].find(({ groups }) => {
    const { digits, name } = groups!;
    if (digits) return !isCharacter(digits);
    return !name || !(hasDoctype || PREDEFINED.includes(name));
  });
}

const SECTIONS_AND_TEXT = /<!\[CDATA\[([^]*?)]]>|<!--[^]*?-->|([^<\0]+)/g;

/** Text, comments and CDATA sections as the parser reads them. Holes stay. */
export const characterData = (content: string): string =>
  content.replace(
    SECTIONS_AND_TEXT,
    (_, section?: string, text?: string) => section ?? decodeReferences(text ?? ''),
  );

/** Browsers run the scripts, handlers and styles of elements in these. */
const NAMESPACES_THAT_RUN = [
  'http://www.w3.org/1998/Math/MathML',
  'http://www.w3.org/1999/xhtml',
  'http://www.w3.org/2000/svg',
];
const HOLE_OR_REFERENCE = /[\0&]/;

/** A namespace that the template does not spell out could be any. */
export const mayRun = (namespace: string | undefined): boolean =>
  namespace === undefined ||
  HOLE_OR_REFERENCE.test(namespace) ||
  NAMESPACES_THAT_RUN.includes(namespace);
