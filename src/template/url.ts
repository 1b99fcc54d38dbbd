// The rules for URLs: which holes are encoded, and whether the assembled URL may stand.
import { asParsed, BLOCKED, encodePath, encodeQuery, isUnsafe } from '../escape/url.js';
import { byToken, each, type Encoder, weave } from './encoder.js';
import { HOLE, TemplateError } from './error.js';
import { isRaw } from './fragment.js';
import { textOf } from './values.js';

/** Where a hole stands: the first two are percent-encoded, the others must match their pattern. */
export type UrlPart = typeof encodeQuery | RegExp;

const ANY = /^/;
const SCHEME = /^[\w+.:-]*$/;
const IN_HOST = /^[^/\\?#@]*$/;
const END_OF_HOST = /^[^@]*?([/\\?#]|$)/;
const AFTER_HOST = /^([/\\?#]|$)/;

/** The template's side of `asParsed`, which leaves holes in. */
const clean = (source: string) => source.replace(/^[\x01- ]+|[\t\n\r]/g, '');

export function urlParts(source: string): UrlPart[] {
  const url = clean(source);
  const data = /^data:/i.test(url);
  const [origin = '', scheme = '', host = ''] =
    /^([\w+.\0-]*:|\0*)[/\\]{2}([^/\\?#]*)/.exec(url) ?? [];
  const query = url.search(/[?#]|$/);
  let closed = false;
  return [...url.matchAll(/\0/g)].map(({ index }) => {
    if (data) return ANY;
    if (index > query) return encodeQuery;
    if (index >= origin.length) return url[index - 1] === '/' ? encodePath : ANY;
    if (index < scheme.length) return SCHEME;
    const before = host.slice(0, index - scheme.length - 2);
    const after = origin.slice(index).replaceAll(HOLE, '');
    // `example.com${path}` has given its host. `cdn${n}.example.com` has not finished giving it.
    closed ||=
      /[^\0.:@-]$/.test(before) && !(before.includes('.') ? /\..+\.|@/ : /[.@]/).test(after);
    return closed ? AFTER_HOST : after ? IN_HOST : END_OF_HOST;
  });
}

/** One URL. If it may not stand, its first piece is `BLOCKED`. */
export function urlEncoder(source: string, media?: boolean): Encoder {
  const template = clean(source);
  const chunks = template.split(HOLE);
  const data = /^data:/i.test(template);
  if (!data && isUnsafe(chunks[0]!))
    throw new TemplateError(
      'a hole cannot stand in a javascript: URL',
      'Use an event attribute, as in onclick="save(${id})".',
    );
  const parts = urlParts(source);
  const relative = chunks[0] && !/^[^/?#]*:/.test(template);

  return (values) => {
    let url = chunks[0]!;
    let written = !!url;
    let inQuery = false;
    let blocked = false;
    const pieces = values.map((value, hole) => {
      const next = chunks[hole + 1]!;
      let part = parts[hole]!;
      let piece = textOf(value);
      if (!isRaw(value) && !data) {
        const afterEquals = (chunks[hole] || url).endsWith('=');
        // A value before this one has begun the query: `${base}&page=${page}`.
        if (inQuery && (chunks[hole] || afterEquals)) part = encodeQuery;
        if (typeof part !== 'function') {
          blocked ||= !part.test(piece) && !(part === AFTER_HOST && /\/\/.*[/\\?#]/.test(url));
        } else if (!(value instanceof URLSearchParams && part === encodeQuery)) {
          piece = part(afterEquals && typeof value === 'boolean' ? `${value}` : piece);
        }
        // Two slashes at the start would name another host.
        const isRoot = (text: string) => /^[/\\]$/.test(asParsed(text));
        if (written && isRoot(url)) piece = piece.replace(/^[\t\n\r]*[/\\]/, '%2F');
        if (/^[/\\]/.test(next) && isRoot(url + piece)) piece += '.';
      }
      inQuery ||= /[?#]/.test(piece);
      written ||= !!next;
      url += piece + next;
      return piece;
    });
    blocked ||=
      !data && (isUnsafe(url, media) || (!!relative && /^[a-z][\w+.-]*:/i.test(asParsed(url))));
    return blocked && !values.every(isRaw) ? block(pieces) : pieces;
  };
}

const block = (pieces: string[]) => pieces.map((_, hole) => (hole ? '' : BLOCKED));

/** A value that may hold several URLs. It is blocked if any is unsafe, and `when` matches it. */
export function listEncoder(
  source: string,
  media?: boolean,
  encode = each((text) => text),
  when = ANY,
): Encoder {
  const chunks = source.split(HOLE);
  return (values) => {
    const pieces = encode(values);
    const list = weave(chunks, pieces);
    const unsafe = (url: string) => isUnsafe(url, media);
    // Only a tab may stand between the delay of a refresh and its URL.
    const urls = list.replace(/^\s*[\d.]+/, '').split(/[ \f,;='"]/);
    return when.test(list) && urls.some(unsafe) && !values.every(isRaw) ? block(pieces) : pieces;
  };
}

/** A size or a delay beside a URL. */
const measure = each((text) => (/^[\w.]*$/.test(text) ? text : BLOCKED));

/** `srcset`: URLs with their descriptors. A hole that is a candidate by itself may be a whole list. */
export function srcsetEncoder(source: string): Encoder {
  const candidates = byToken(source, /([^\s,]\S*)((?<!,)[^,]*)?/g, ([candidate]) =>
    /^\0,*\s*$/.test(candidate)
      ? each((text) => text)
      : byToken(candidate, /^(\S+)|\0/g, ([, url]) => {
          if (!url) return measure;
          const encode = urlEncoder(url, true);
          return (values) => encode(values).map((piece) => piece.replace(/\s|,$/g, encodeQuery));
        }),
  );
  return listEncoder(source, true, candidates);
}

/** The `content` of a meta element that is, or may turn out to be, a refresh. */
export function refreshEncoder(source: string): Encoder {
  const [delay] = /^\s*[\d.\0]+\s*[;,\s]\s*(url\s*=\s*)?['"]?/i.exec(source) ?? [];
  const split = new RegExp(`^([^]{${delay?.length}})|[^]+`, 'g');
  const encode = delay
    ? byToken(source, split, ([url, lead]) => (lead ? measure : urlEncoder(url)))
    : undefined;
  return listEncoder(source, false, encode, /^\s*[\d.]/);
}
