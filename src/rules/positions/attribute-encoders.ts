// How each language that an attribute can hold is encoded, before it is escaped as an attribute.
import type { Stretch } from '../../scan/site.js';
import type { AttributeKind, Language } from '../attributes/table.js';
import { cssEncoder } from '../languages/css.js';
import { type Encoder, isWhole } from '../encoder.js';
import { confirmEncoder, htmxDataEncoder, triggerEncoder } from '../languages/htmx.js';
import { hyperscriptEncoder } from '../languages/hyperscript.js';
import { looseEncoder } from '../languages/loose-script.js';
import { asPath } from '../languages/script-names.js';
import { scriptEncoder } from '../languages/script.js';
import { refreshEncoder, srcsetEncoder, urlListEncoder } from '../languages/url-lists.js';
import { urlEncoder } from '../languages/url.js';

interface Encoding {
  /** `what` names the attribute, for an error. */
  encoder(stretch: Stretch, what: string, kind: AttributeKind): Encoder;
  /** If one of its URLs is blocked, all of the value is. */
  urls?: true;
  /** A boolean is a value there and no word, and Prettier may put a `;` after a lone hole. */
  code?: true;
}

const alpineEncoder = (stretch: Stretch, what: string) =>
  scriptEncoder(stretch, { what, syntax: 'script', sparesHex: true });

function modelEncoder(stretch: Stretch, what: string): Encoder {
  const encode = alpineEncoder(stretch, what);
  if (stretch.holes.length > 1 || !isWhole(stretch.text)) return encode;
  return (values, at) => {
    const value = values[at];
    return typeof value === 'string' ? [asPath(value, stretch.holes[0]!)] : encode(values, at);
  };
}

/** Plain text needs no encoder, and a document is a template of its own. */
export const ENCODINGS: Record<Exclude<Language, 'text' | 'document'>, Encoding> = {
  url: { urls: true, encoder: (stretch) => urlEncoder(stretch, 'none') },
  'link url': { urls: true, encoder: (stretch) => urlEncoder(stretch, 'link') },
  'media url': { urls: true, encoder: (stretch) => urlEncoder(stretch, 'media') },
  'url list': { urls: true, encoder: urlListEncoder },
  srcset: { urls: true, encoder: srcsetEncoder },
  refresh: { urls: true, encoder: refreshEncoder },
  css: { code: true, encoder: (stretch) => cssEncoder(stretch, { startsIn: 'block' }) },
  script: {
    code: true,
    encoder: (stretch, what) => scriptEncoder(stretch, { what, syntax: 'script' }),
  },
  'alpine script': { code: true, encoder: alpineEncoder },
  model: { code: true, encoder: modelEncoder },
  'loose script': {
    encoder: (stretch, _, { isValue }) => looseEncoder(stretch, { syntax: 'script', isValue }),
  },
  'loose json': { encoder: (stretch) => looseEncoder(stretch, { syntax: 'relaxed json' }) },
  hyperscript: { encoder: hyperscriptEncoder },
  'htmx data': { code: true, encoder: htmxDataEncoder },
  'htmx trigger': { encoder: triggerEncoder },
  'htmx question': { encoder: confirmEncoder },
};
