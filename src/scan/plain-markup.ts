// A fast path for a template's first render. Most of a template is text and ordinary tags with no
// hole, which change nothing that the scanner keeps track of. One pattern skips a run of them. It knows
// only the usual way to write a tag, in lower case and with double quotes, and stops at any other.
import { DROPS_NEWLINE, FOREIGN_ROOTS, INERT, RAW_TEXT } from './elements.js';

const SPACE = '[\t\n\f\r ]';
const TEXT = '[^<\0]*';
const SPECIAL_NAME = [...RAW_TEXT, ...FOREIGN_ROOTS, ...INERT, ...DROPS_NEWLINE].join('|');
const NAME = `(?!(?:${SPECIAL_NAME})[^a-z0-9-])[a-z][a-z0-9-]*`;
const ATTRIBUTE = `${SPACE}+[\\w:@.-]+(?:="[^"\0]*")?`;
// The limits keep the engine's backtracking stack small for a huge template.
const TAG = `</?${NAME}(?:${ATTRIBUTE}){0,50}${SPACE}*/?>`;

export const PLAIN_MARKUP = /* @__PURE__ */ new RegExp(`${TEXT}(?:${TAG}${TEXT}){0,100}`, 'y');
