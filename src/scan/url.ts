// Finds where each hole is in a URL. It knows no escaping.
import { nextIndex } from '../escape/next-index.js';
import { HOLE } from '../value/hole.js';

export type UrlPosition =
  | 'data' // data:text/csv,${x}
  | 'scheme' // ${x}://a.test
  | 'in host' // https://${x}.a.test
  | 'end of host' // https://${x}
  | 'after host' // https://a.test${x}
  | 'path' // /a/${x}
  | 'query' // /a?b=${x}, /a#b=${x}
  | 'fragment' // /a#${x}
  | 'other'; // ${x}, /a${x}

const SKIPPED_BY_PARSER = /^[\x01- ]+|[\t\n\r]/g;

/** A template's URL as the URL parser would read it, with its holes left in. */
export const withoutSkipped = (text: string): string => text.replace(SKIPPED_BY_PARSER, '');

const DATA_URL = /^data:/i;
const ORIGIN = /^(?<scheme>[\w+.\0-]*:|\0*)[/\\]{2}(?<host>[^/\\?#]*)/;

const ENDS_IN_LABEL = /[^\0.:@-]$/;
const MORE_OF_HOST = /[.@]/;
const WHOLE_DOMAIN_OR_USER = /^[^.]*\..+\.|@/;

/** `example.com${path}` has given its host. `cdn${n}.example.com` has not finished giving it. */
function givesHost(before: string, after: string): boolean {
  const goesOn = before.includes('.') ? WHOLE_DOMAIN_OR_USER : MORE_OF_HOST;
  return ENDS_IN_LABEL.test(before) && !goesOn.test(after);
}

/** `url` is the result of `withoutSkipped`. */
export function scanUrl(url: string): UrlPosition[] {
  const origin = ORIGIN.exec(url);
  const schemeEnd = origin?.groups!.scheme!.length ?? 0;
  const hostStart = schemeEnd + '//'.length;
  const hostEnd = origin?.[0].length ?? 0;
  const fragmentStart = nextIndex(url, '#', 0);
  const queryStart = Math.min(nextIndex(url, '?', 0), fragmentStart);
  let hostIsGiven = false;

  function positionAt(index: number): UrlPosition {
    if (DATA_URL.test(url)) return 'data';
    if (index > fragmentStart && !url.slice(fragmentStart, index).includes('=')) return 'fragment';
    if (index > queryStart) return 'query';
    if (index >= hostEnd) return url[index - 1] === '/' ? 'path' : 'other';
    if (index < schemeEnd) return 'scheme';
    const after = url.slice(index, hostEnd).replaceAll(HOLE, '');
    hostIsGiven ||= givesHost(url.slice(hostStart, index), after);
    if (hostIsGiven) return 'after host';
    return after ? 'in host' : 'end of host';
  }

  const positions: UrlPosition[] = [];
  for (let index = url.indexOf(HOLE); index >= 0; index = url.indexOf(HOLE, index + 1))
    positions.push(positionAt(index));
  return positions;
}
