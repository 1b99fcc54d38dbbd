// What the scanners of HTML and XML both do: move through a template, and note the sites in it.
import { holesOf, type Source } from '../value/hole.js';
import { TemplateError } from '../value/template-error.js';
import type { Found, Site, Stretch } from './site.js';

export class Cursor {
  readonly found: Found[] = [];
  protected readonly text: string;
  protected at = 0;
  /** Where the tag that is being read began. */
  protected tagStart = 0;

  constructor(protected readonly source: Source) {
    this.text = source.text;
  }

  /** Moves past what a sticky pattern matches here, and gives it. */
  protected take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return;
    const start = this.at;
    this.at = pattern.lastIndex;
    return this.text.slice(start, this.at);
  }

  protected stretchFrom(start: number): Stretch {
    return { text: this.text.slice(start, this.at), holes: holesOf(this.source, start, this.at) };
  }

  protected add(start: number, site: Site): void {
    if (site.holes.length > 0) this.found.push({ site, start, end: this.at });
  }

  protected mistake(offset: number, cause: string, fix: string): TemplateError {
    return new TemplateError(cause, fix, { source: this.source, offset });
  }

  protected holeInName(offset: number): TemplateError {
    return this.mistake(
      offset,
      "a value cannot be part of an attribute's name here",
      'Write ${attrs({ [name]: value })}.',
    );
  }

  protected unclosed(what: string): TemplateError {
    return this.mistake(
      this.tagStart,
      `the template ends inside ${what}`,
      'Close it in this template. To show a < as text, write &lt;.',
    );
  }
}
