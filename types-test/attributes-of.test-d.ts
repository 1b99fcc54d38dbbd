import { expectAssignable, expectError, expectNotAssignable, expectType } from 'tsd';
import {
  type Attributes,
  type AttributesOf,
  type Attrs,
  attrs,
  html,
  js,
  nonce,
  raw,
  type Renderable,
  timeout,
  uri,
} from 'thunkhtml';

declare const on: boolean;
declare const text: string;

// A component takes its own props, and passes the others on.
type ButtonProps = AttributesOf<'button'> & {
  variant?: 'primary' | 'quiet';
  menu?: { label: string; opened: Date }[];
};
const button = ({ variant = 'primary', menu, ...rest }: ButtonProps, children?: Renderable) => {
  expectType<'primary' | 'quiet'>(variant);
  return html`<button ${attrs(rest)} class="${variant}">${children}${menu?.length}</button>`;
};
button({});
button({ variant: 'quiet', type: 'submit', menu: [{ label: 'a', opened: new Date() }] });
expectError(button({ varient: 'quiet' }));
expectError(button({ variant: 'loud' }));
expectError(button({ href: '/' }));
expectError(button({ className: 'a' }));
expectError(button({ title: new Date() }));
declare const buttonProps: ButtonProps;
expectError(attrs(buttonProps));

// Keywords, booleans and numbers.
button({ type: on && 'reset', disabled: on, tabindex: -1, formmethod: 'POST', popover: true });
button({ type: null, disabled: undefined, tabindex: '0', hidden: 'until-found' });
expectError(button({ type: 'sumbit' }));
expectError(button({ type: text }));
expectError(button({ type: true }));
expectError(button({ disabled: 'false' }));
expectError(button({ tabindex: 'first' }));
expectAssignable<AttributesOf<'img'>>({ src: uri`/a`, width: 10, height: '50%', loading: 'lazy' });
expectNotAssignable<AttributesOf<'img'>>({ width: '10em' as const });
expectAssignable<AttributesOf<'a'>>({ target: text, rel: ['me', on && 'next'], download: true });

// ARIA, handlers and the client libraries.
button({ role: 'tab', 'aria-selected': on, 'aria-checked': 'mixed', 'aria-label': html`a` });
button({ role: ['switch', 'checkbox'], onclick: js`save()` });
button({ role: 'switch checkbox' });
button({ 'hx-post': '/', 'data-id': 1, ':class': js`a`, '@click.once': js`f()`, _: text });
expectError(button({ role: 'buton' }));
expectError(button({ 'aria-live': 'loud' }));
expectError(button({ 'data-user': { id: 1 } }));
expectError(button({ onclik: js`save()` }));

// Late values.
button({ type: Promise.resolve('submit' as const), disabled: async () => on, nonce });
button({ type: () => 'submit', disabled: ({ signal }) => signal.aborted });
button({ type: async () => (on ? 'submit' : null), disabled: timeout(5, on) });
expectError(button({ type: () => 'sumbit' }));
expectError(button({ disabled: Promise.resolve('false') }));

// `class` and `style`.
button({ class: ['a', { b: on }, [on && 'c', { d: 1 }]], style: { top: 0 } });
attrs({ class: ['a', { b: on }, [on && 'c', { d: 1 }]] });
expectError(attrs({ title: ['a', { b: on }] }));
expectError(attrs({ class: ['a', new Date()] }));
export const wide = ({ class: given, ...rest }: AttributesOf<'div'>) =>
  attrs({ ...rest, class: ['wide', given] });

// SVG and custom elements.
expectAssignable<AttributesOf<'svg'>>({ viewBox: [0, 0, 8, 8], fill: 'none', width: '1em' });
expectAssignable<AttributesOf<'path'>>({ d: text, 'stroke-width': 2 });
expectAssignable<AttributesOf<'my-card'>>({ id: text, slot: text });
expectNotAssignable<AttributesOf<'div'>>({ viewBox: text });
expectNotAssignable<AttributesOf<'path'>>({ points: text });

// It combines with other types as any object type does.
interface FieldProps extends Omit<AttributesOf<'input'>, 'size'> {
  size?: 'small' | 'large';
}
const field = ({ size, ...rest }: FieldProps) => html`<input ${attrs(rest)} class="${size}">`;
field({ size: 'small', type: 'email', 'hx-get': '/', 'aria-invalid': on });
expectError(field({ size: 3 }));
expectError(field({ type: 'emial' }));
export const action = (props: AttributesOf<'a' | 'button'>) => attrs(props);
action({ href: '/' });
action({ type: 'submit', disabled: on });
export const forward = <Props extends AttributesOf<'a'>>(props: Props) =>
  attrs<AttributesOf<'a'>>(props);
declare const link: AttributesOf<'a'>;
expectType<Attrs>(attrs(link));
expectAssignable<Attributes>(link);

// `attrs` itself takes any name, and any value that a hole takes.
attrs({ anything: 1, type: text, disabled: 'disabled', role: text, tabindex: text });
declare const any: Attributes;
attrs({ ...any, style: any.style });

// A handler is code, never a string.
button({ onclick: on && js`save(${text})`, onblur: raw('a()'), onfocus: [js`a()`, on && js`b()`] });
button({ onclick: () => js`a()`, onblur: Promise.resolve(js`a()`), onfocus: null });
expectError(button({ onclick: 'close()' }));
expectError(button({ onclick: () => text }));
expectError(button({ onclick: () => {} }));
attrs({ onclick: text });
