import { answer } from '../measure.js';

answer(async () => {
  const start = performance.now();
  const { html, renderSync } = await import('thunkhtml');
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
      renderSync(html(Object.assign(strings, { raw: strings }), 'new', site, 'A & B', 'Name')),
    );
  }
  return [imported - start, performance.now() - imported];
});
