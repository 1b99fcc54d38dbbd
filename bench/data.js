// The data of each page. It goes through JSON, so that its strings are like those from a database.
let seed = 7;
const random = (n) => (seed = (seed * 48271) % 2147483647) % n;
const pick = (list) => list[random(list.length)];
const words = (list, count) => Array.from({ length: count }, () => pick(list)).join(' ');

const PLAIN =
  'oak table lamp linen brass small garden wool travel classic steel kettle chair folding blue stone river paper winter'.split(
    ' ',
  );
const ENGLISH = [...PLAIN, ...PLAIN, ...PLAIN, "men's", '&', '12"'];
const FOREIGN =
  'über Straße naïve façade привет город 東京 図書館 ελληνικά café mañana “cité” — 😀 und die et la в на the of'.split(
    ' ',
  );
const PROSE = [...FOREIGN, ...FOREIGN, ...FOREIGN, ...FOREIGN, '&', '<5', "l'été", '"oui"'];

const products = (count) =>
  Array.from({ length: count }, (_, id) => ({
    id: 1000 + id,
    name: words(ENGLISH, 3),
    slug: words(PLAIN, 3).replaceAll(' ', '-'),
    category: pick(['kitchen', 'garden', 'lighting', 'bed & bath']),
    image: `https://images.example.com/products/${1000 + id}.jpg`,
    price: (random(20000) / 100).toFixed(2),
    badge: pick(['new', 'sale', 'plain']),
    soldOut: !random(5),
  }));

export const rows = (count) =>
  Array.from({ length: count }, () =>
    Array.from({ length: 10 }, (_, column) =>
      column % 2 ? random(100000) : words(ENGLISH, 1 + random(2)),
    ),
  );

export const data = JSON.parse(
  JSON.stringify({
    small: {
      id: 4711,
      name: "Ada O'Neil",
      role: 'admin',
      status: 'Reviewing the quarterly report',
      unread: 3,
    },
    products: { products: products(100) },
    table: { rows: rows(1000) },
    prose: {
      title: words(FOREIGN, 5),
      paragraphs: Array.from({ length: 60 }, () => words(PROSE, 150)),
    },
    full: { site: 'Shop & Co', title: 'Autumn sale', products: products(30) },
  }),
);
