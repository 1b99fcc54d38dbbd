// Reusable components. Each takes its element's attributes, and writes its own defaults after them.
import { attrs, type AttributesOf, html, type Renderable, uniqueId } from 'thunkhtml';

type ButtonProps = AttributesOf<'button'> & { variant?: 'primary' | 'quiet' };

export const button = ({ variant = 'primary', ...rest }: ButtonProps, children: Renderable) =>
  html`<button ${attrs(rest)} type="button" class="button-${variant}">${children}</button>`;

interface FieldProps {
  label: string;
  error?: string | undefined;
}

/** Gives `control` the attributes that connect it to its label and its error. */
const field = ({ label, error }: FieldProps, control: (connection: Renderable) => Renderable) =>
  uniqueId((id) => {
    const connection = attrs({
      id,
      'aria-invalid': error ? true : undefined,
      'aria-describedby': error && `${id}-error`,
    });
    return html`<div class="field">
      <label for="${id}">${label}</label>
      ${control(connection)} ${error && html`<p id="${id}-error" class="problem">${error}</p>`}
    </div>`;
  });

type TextFieldProps = FieldProps & Omit<AttributesOf<'input'>, 'id'>;

export const textField = ({ label, error, ...rest }: TextFieldProps) =>
  field({ label, error }, (connection) => html`<input ${connection} ${attrs(rest)} type="text" />`);

type TextAreaProps = FieldProps & Omit<AttributesOf<'textarea'>, 'id'>;

export const textArea = ({ label, error, ...rest }: TextAreaProps, text: Renderable) =>
  field(
    { label, error },
    (connection) => html`<textarea ${connection} ${attrs(rest)} rows="4">${text}</textarea>`,
  );
