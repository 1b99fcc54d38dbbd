import { answer } from '../measure.js';

answer(async (name) => {
  const start = performance.now();
  const { html } = await import(name);
  const imported = performance.now();
  for (let site = 0; site < 100; site++) {
    const strings = [
      `<li id="n${site}" class="item `,
      '"><a href="/items/',
      '" title="',
      '">',
      '</a></li>',
    ];
    Buffer.from(
      String(html(Object.assign(strings, { raw: strings }), 'new', site, 'A & B', 'Name')),
    );
  }
  return [imported - start, performance.now() - imported];
});
