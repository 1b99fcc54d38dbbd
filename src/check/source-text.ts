// Reads a source file in the encodings that TypeScript reads, and encodes a new text in the same way.
import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';

export interface SourceText {
  /** Without its BOM. */
  readonly text: string;
  /** The bytes for a changed text. There is none if decoding lost something, as for Latin-1. */
  readonly encode: ((text: string) => Buffer) | undefined;
}

const BOM = '\ufeff';

export function readSourceText(file: string): SourceText {
  const bytes = readFileSync(file);
  const start = bytes.length % 2 === 0 ? bytes.toString('hex', 0, 2) : '';
  if (start === 'fffe' || start === 'feff') {
    const ordered = (buffer: Buffer) => (start === 'feff' ? buffer.swap16() : buffer);
    return {
      text: ordered(bytes).toString('utf16le', 2),
      encode: (text) => ordered(Buffer.from(BOM + text, 'utf16le')),
    };
  }
  const decoded = bytes.toString();
  const bom = decoded.startsWith(BOM) ? BOM : '';
  return {
    text: decoded.slice(bom.length),
    encode: isUtf8(bytes) ? (text) => Buffer.from(bom + text) : undefined,
  };
}
