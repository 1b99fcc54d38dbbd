// Fast paths for a template's first render. Most of a template is text and ordinary tags with no
// hole, which change nothing that the scanner keeps track of. These patterns know only the usual way to
// write a tag, in lower case and with double quotes, and leave any other to the scanner.
import { DROPS_NEWLINE, FOREIGN_ROOTS, RUN_NO_SCRIPT, RAW_TEXT } from './elements.js';

const SPACE = '[\t\n\f\r ]';
const TEXT = '[^<\0]*';
const SPECIAL_NAME = [...RAW_TEXT, ...FOREIGN_ROOTS, ...RUN_NO_SCRIPT, ...DROPS_NEWLINE].join('|');
const NAME = `(?!(?:${SPECIAL_NAME})[^a-z0-9-])[a-z][a-z0-9-]*`;
// The limits keep the engine's backtracking stack small for a huge template.
const ATTRIBUTES = `(?:${SPACE}+[\\w:@.-]+(?:="[^"\0]*")?){0,50}${SPACE}*`;
const TAG = `</?${NAME}${ATTRIBUTES}/?>`;
const ICON = `<svg${ATTRIBUTES}>${TEXT}(?:${TAG}${TEXT}){0,50}</svg>`;

/** A run of text, ordinary tags and whole `<svg>` icons. */
export const PLAIN_MARKUP = /* @__PURE__ */ new RegExp(
  `${TEXT}(?:(?:${TAG}|${ICON})${TEXT}){0,100}`,
  'y',
);

/** One attribute of a tag that has a hole: its space, its name and, unless it ends the tag, its value. */
export const PLAIN_ATTRIBUTE = /([\t\n\f\r ]+)([a-z-]+)(?:="([^"]*)"(?=[\t\n\f\r >])|(?=>))/y;
