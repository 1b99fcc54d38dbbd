import { expectError, expectType } from 'tsd';
import { html, type Html, render, renderSync, stream, uniqueId } from 'thunkhtml';

const field = uniqueId((id) => {
  expectType<string>(id);
  return html`<input id="${id}">`;
});
expectType<Html>(field);
expectType<Html>(uniqueId(async (id) => [id, field]));

expectError(uniqueId());
expectError(uniqueId('name'));
expectError(uniqueId(() => new Date()));

expectType<Promise<string>>(render(field, { idPrefix: 'row' }));
expectType<string>(renderSync(field, { idPrefix: 'row' }));
stream(field, { idPrefix: undefined });
expectError(render(field, { idPrefix: 1 }));
