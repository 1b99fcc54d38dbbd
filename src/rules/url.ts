// The rule for a URL. A value cannot give it a scheme that runs script, move it off a host that the
// template names, or add a parameter to its query. A URL that is a value from its start can lead
// anywhere, and a value in a path can climb with `..`.
import {
  BLOCKED,
  type DataUrls,
  encodePath,
  encodeQuery,
  isUnsafe,
  schemeOf,
  startsSafely,
} from '../escape/url.js';
import type { Stretch } from '../scan/site.js';
import { scanUrl, type UrlPosition, withoutSkipped } from '../scan/url.js';
import { HOLE, type Spot } from '../value/hole.js';
import { isRaw } from '../value/kind.js';
import { TemplateError } from '../value/template-error.js';
import { textOf, wordOf } from '../value/text.js';
import { type Encoder, refuseFragment } from './encoder.js';
import type { Values } from './rule.js';

const SCHEME = /^[\w+.:-]*$/;
const STAYS_IN_HOST = /^[^/\\?#@]*$/;
const NAMES_NO_USER = /^[^@]*?(?:[/\\?#]|$)/;
const ENDS_HOST = /^(?:[/\\?#]|$)/;
const PAST_HOST = /\/\/.*[/\\?#]/;

/** Gives a value's text for a position, or `undefined` if it may not stand there. */
type PartEncoder = (text: string, urlSoFar: string) => string | undefined;

const matching = (pattern: RegExp) => (text: string) => (pattern.test(text) ? text : undefined);

const PARTS: Record<UrlPosition, PartEncoder> = {
  data: (text) => text,
  scheme: /* @__PURE__ */ matching(SCHEME),
  'in host': /* @__PURE__ */ matching(STAYS_IN_HOST),
  'end of host': /* @__PURE__ */ matching(NAMES_NO_USER),
  'after host': (text, url) => (ENDS_HOST.test(text) || PAST_HOST.test(url) ? text : undefined),
  path: encodePath,
  query: encodeQuery,
  piece: (text) => text,
};

/** What the template's text says about one hole. */
interface Hole {
  spot: Spot;
  position: UrlPosition;
  /** The template's text since the hole before, and up to the next. */
  before: string;
  after: string;
  /** The URL so far may be a lone slash, before or after this hole. */
  mayFollowRoot: boolean;
  mayEndRoot: boolean;
  /** A `?` in this value would change how a later one is encoded. */
  mayStartQuery: boolean;
}

const STARTS_WITH_SLASH = /^[/\\]/;

function holesIn(template: string, spots: readonly Spot[]): Hole[] {
  const chunks = template.split(HOLE);
  const positions = scanUrl(template);
  let written = '';
  return positions.map((position, hole) => {
    const [before, after] = [chunks[hole]!, chunks[hole + 1]!];
    written += before;
    const nearStart = withoutSkipped(written).length <= 1;
    return {
      spot: spots[hole]!,
      position,
      before,
      after,
      mayFollowRoot: nearStart && written !== '',
      mayEndRoot: nearStart && STARTS_WITH_SLASH.test(after),
      mayStartQuery: hole + 1 < positions.length && positions[hole + 1] !== 'query',
    };
  });
}

const ROOT = /^[\0- ]*[/\\][\t\n\r]*$/;
const LEADING_SLASH = /^[\t\n\r]*[/\\]/;

/** Two slashes at the start would name another host. */
function offRoot(piece: string, hole: Hole, url: string): string {
  if (hole.mayFollowRoot && ROOT.test(url)) piece = piece.replace(LEADING_SLASH, '%2F');
  return hole.mayEndRoot && ROOT.test(url + piece) ? `${piece}.` : piece;
}

const followsEquals = ({ before }: Hole, url: string) => (before || url).endsWith('=');

function encodePart(value: unknown, hole: Hole, url: string, inQuery: boolean): string | undefined {
  // A value before this one has begun the query: `${base}&page=${page}`.
  const position = inQuery && (hole.before || followsEquals(hole, url)) ? 'query' : hole.position;
  if (typeof value === 'string') return PARTS[position](value, url);
  const isEncoded = position === 'path' || position === 'query';
  if (isEncoded && Number.isSafeInteger(value)) return `${value}`;
  if (position !== 'query') return PARTS[position](textOf(value), url);
  if (value instanceof URLSearchParams) return textOf(value);
  return encodeQuery(followsEquals(hole, url) ? wordOf(value) : textOf(value));
}

/** The pieces of a URL that may not stand. If all its values are `raw`, it is the author's own. */
export const blockUnlessRaw = (pieces: string[], values: Values, at: number): string[] =>
  pieces.every((_, hole) => isRaw(values[at + hole]))
    ? pieces
    : pieces.map((_, hole) => (hole === 0 ? BLOCKED : ''));

const DATA_URL = /^data:/i;
const SETTLES_SCHEME = /[/?#:]/;
const HAS_SCHEME = /^[^/?#]*:/;
const STARTS_QUERY = /[?#]/;

/** One URL. If it may not stand, its first piece is `BLOCKED`. */
export function urlEncoder({ text, holes: spots }: Stretch, data: DataUrls): Encoder {
  const template = withoutSkipped(text);
  const start = template.slice(0, template.indexOf(HOLE));
  const isData = DATA_URL.test(template);
  if (!isData && isUnsafe(start, 'none'))
    throw new TemplateError(
      'a hole cannot stand in a javascript: URL',
      'Use an event attribute, as in onclick="save(${id})".',
      spots[0],
    );
  const holes = holesIn(template, spots);
  const schemeIsOpen = !SETTLES_SCHEME.test(start);
  const isRelative = start !== '' && !HAS_SCHEME.test(template);

  return (values, at) => {
    const pieces = new Array<string>(holes.length);
    let url = start;
    let inQuery = false;
    let fits = true;
    for (let index = 0; index < holes.length; index++) {
      const hole = holes[index]!;
      const value = values[at + index];
      refuseFragment(value, 'a URL', hole.spot);
      let piece: string;
      if (isData || isRaw(value)) piece = textOf(value);
      else {
        const part = encodePart(value, hole, url, inQuery);
        if (part === undefined) fits = false;
        piece = offRoot(part ?? textOf(value), hole, url);
      }
      if (hole.mayStartQuery) inQuery ||= STARTS_QUERY.test(piece);
      pieces[index] = piece;
      url += piece + hole.after;
    }
    if (schemeIsOpen && (start || !startsSafely(pieces[0]!)))
      fits &&= !isUnsafe(url, data) && !(isRelative && schemeOf(url));
    return fits ? pieces : blockUnlessRaw(pieces, values, at);
  };
}
