import { describeValue } from '../value/describe.js';
import { DataError } from './data-error.js';

/**
 * Turns a value into text and back.
 *
 * @example
 * const lines: Serializer<string[]> = {
 *   serialize: (items) => items.join('\n'),
 *   unserialize: (text) => text.split('\n'),
 * };
 */
export interface Serializer<T> {
  serialize(value: T): string;
  unserialize(text: string): T;
}

/**
 * Reads and writes one stored value.
 *
 * @example
 * const article: DataHandler<string> = fileHandler(textSerializer, 'article.txt');
 */
export interface DataHandler<T> {
  read(): Promise<T>;
  write(value: T): Promise<void>;
}

/**
 * A serializer that stores a string as it is.
 *
 * @example
 * const notice = fileHandler(textSerializer, 'notice.txt');
 */
export const textSerializer: Serializer<string> = {
  serialize(value) {
    if (typeof value === 'string') return value;
    throw new DataError(
      'UNSTORABLE',
      `textSerializer stores a string, not ${describeValue(value)}. Use jsonSerializer for other data.`,
    );
  },
  unserialize: (text) => text,
};
