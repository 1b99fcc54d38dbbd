// Text for XML 1.0. The output adds no markup, and reads back whole but for the characters that XML
// cannot carry. It is not safe as a URL, as code or as CSS: those have their own files.
import { escapeText } from './html.js';

// All that is no `Char` (2.2), even as a reference. With the `u` flag the surrogates are lone halves.
const NOT_XML = /[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]/gu;

export const dropNonXml = (text: string): string => text.replace(NOT_XML, '');

/** For text that a rule has already judged. Dropping could join `java` and `script:`. */
export const replaceNonXml = (text: string): string => text.replace(NOT_XML, '\ufffd');

// The parser turns a carriage return into a newline (2.11).
export const escapeXmlText = (text: string): string =>
  escapeText(dropNonXml(text)).replaceAll('\r', '&#13;');

/** In an attribute the parser turns these into spaces (3.3.3). */
export const keepWhitespace = (escaped: string): string =>
  escaped.replaceAll('\n', '&#10;').replaceAll('\t', '&#9;');

// `]]>` would end the section. With a `<` it would be markup to an HTML parser, which has no CDATA.
const UNFIT_FOR_CDATA = /]]>|[<\r]/;

/** A CDATA section, or else escaped text, which every XML parser reads as the same. */
export const asCharacterData = (text: string): string =>
  UNFIT_FOR_CDATA.test(text) ? escapeXmlText(text) : `<![CDATA[${text}]]>`;

// A comment can neither hold `--` nor end in `-` (2.5).
const HYPHEN_UNFIT_FOR_COMMENT = /-(?=-|$)/g;

export const asComment = (text: string): string =>
  `<!--${text.replace(HYPHEN_UNFIT_FOR_COMMENT, '- ')}-->`;
