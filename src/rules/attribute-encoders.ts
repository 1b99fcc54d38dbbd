// How each language that an attribute can hold is encoded, before it is escaped as an attribute.
import type { Stretch } from '../scan/site.js';
import type { Language } from './attributes/table.js';
import { styleAttributeEncoder } from './css.js';
import type { Encoder } from './encoder.js';
import { confirmEncoder, htmxDataEncoder, triggerEncoder } from './htmx.js';
import { scriptEncoder } from './script.js';
import { refreshEncoder, srcsetEncoder, urlListEncoder } from './url-lists.js';
import { urlEncoder } from './url.js';

interface Encoding {
  /** `what` names the attribute, for an error. */
  encoder(stretch: Stretch, what: string): Encoder;
  /** If one of its URLs is blocked, all of the value is. */
  urls?: true;
  /** A boolean is a value there and no word, and Prettier may put a `;` after a lone hole. */
  code?: true;
}

/** Plain text needs no encoder, and a document is a template of its own. */
export const ENCODINGS: Record<Exclude<Language, 'text' | 'document'>, Encoding> = {
  url: { urls: true, encoder: (stretch) => urlEncoder(stretch, 'none') },
  'media url': { urls: true, encoder: (stretch) => urlEncoder(stretch, 'media') },
  'url list': { urls: true, encoder: urlListEncoder },
  srcset: { urls: true, encoder: srcsetEncoder },
  refresh: { urls: true, encoder: refreshEncoder },
  css: { code: true, encoder: styleAttributeEncoder },
  script: {
    code: true,
    encoder: (stretch, what) => scriptEncoder(stretch, { what, syntax: 'script' }),
  },
  'htmx data': { code: true, encoder: htmxDataEncoder },
  'htmx trigger': { encoder: triggerEncoder },
  'htmx question': { encoder: confirmEncoder },
};
