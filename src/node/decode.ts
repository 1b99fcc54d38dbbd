// From a file's bytes to its text. Nothing is replaced or guessed in silence.
import { isUtf8 } from 'node:buffer';
import { DataError } from '../data/data-error.js';

// Bytes 0x80 to 0x9F of windows-1252, which Node 20 decodes as if it were Latin-1.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const MARKS = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

/** The standard name of an encoding. It throws if there is no such encoding. */
export function encodingName(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch (cause) {
    throw new RangeError(
      `"${label}" is not an encoding. Use a name of the Encoding standard, such as 'windows-1252'.`,
      { cause },
    );
  }
}

function decodeUtf32(bytes: Buffer, little: boolean): string {
  let text = '';
  for (let at = 4; at < bytes.length; at += 4)
    text += String.fromCodePoint(little ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at));
  return text;
}

function decodeAs(bytes: Buffer, encoding: string): string {
  if (encoding.startsWith('utf-32')) return decodeUtf32(bytes, encoding.endsWith('le'));
  if (encoding !== 'windows-1252') return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  return bytes
    .toString('latin1')
    .replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252[char.charCodeAt(0) - 0x80]!);
}

/** Mostly Latin text in UTF-16 has a zero in every other byte, which no other text does. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  if (bytes.length % 2 || !bytes.includes(0)) return;
  let even = 0;
  let odd = 0;
  for (let at = 0; at < bytes.length; at += 2) {
    if (!bytes[at]) even++;
    if (!bytes[at + 1]) odd++;
  }
  const most = bytes.length * 0.3;
  return odd > most && odd > even * 8
    ? 'utf-16le'
    : even > most && even > odd * 8
      ? 'utf-16be'
      : undefined;
}

/** UTF-8 comes before the given encoding, because every write leaves the file in UTF-8. */
function detect(bytes: Buffer, given: string | undefined): string {
  const start = bytes.toString('hex', 0, 4);
  const marked = MARKS.find(([mark]) => start.startsWith(mark))?.[1];
  if (marked) return marked;
  if (!given) return unmarkedUtf16(bytes) ?? 'utf-8';
  // These two can be valid UTF-8 by accident, but then with control characters that text lacks.
  const controls =
    /^(utf-16|iso-2022)/.test(given) && /[\0-\x08\x0e-\x1f]/.test(bytes.toString('latin1'));
  return controls ? given : (unmarkedUtf16(bytes) ?? (isUtf8(bytes) ? 'utf-8' : given));
}

export const withNewlines = (text: string): string => text.replace(/\r\n?/g, '\n');

export function decode(bytes: Buffer, given?: string): string {
  const encoding = detect(bytes, given);
  try {
    const text = decodeAs(bytes, encoding);
    if (given !== 'utf-8' && text.includes('\0'))
      throw new Error(
        'it contains a NUL character, so it may be binary data, or UTF-16 without a byte-order mark',
      );
    // A tool that adds a mark to marked text leaves two.
    return withNewlines(text.replace(/^\ufeff+/, ''));
  } catch (cause) {
    const why =
      cause instanceof TypeError || cause instanceof RangeError
        ? badLine(bytes, encoding)
        : `: ${(cause as Error).message}`;
    throw new DataError(
      'ENCODING',
      `it is not valid ${encoding.toUpperCase()} text${why}. Save it as UTF-8, or pass its encoding as an option, as in { encoding: 'windows-1252' }.`,
      { cause },
    );
  }
}

function badLine(bytes: Buffer, encoding: string): string {
  if (encoding !== 'utf-8') return '';
  let line = 1;
  for (
    let from = 0, to;
    (to = bytes.indexOf(10, from)) >= 0 && isUtf8(bytes.subarray(from, to));
    from = to + 1
  )
    line++;
  return ` (line ${line})`;
}
