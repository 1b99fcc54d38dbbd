// The checker learns what a hole does with a value by running the library's own plan of the template.
import type { Node, TemplateLiteral } from 'estree';
import type { Language } from '../../rules/attributes/table.js';
import { kindOfSite } from '../../rules/positions/attribute.js';
import { languageOf } from '../../rules/positions/element.js';
import { ruleFor } from '../../rules/policy.js';
import { type Rule, type Values, writeFramed } from '../../rules/rule.js';
import { scanMarkup } from '../../scan/markup.js';
import { scanScript } from '../../scan/script.js';
import type { Found, Site, Stretch, WholeTagSite } from '../../scan/site.js';
import { scanXml } from '../../scan/xml.js';
import { planSnippet } from '../../tags/snippet-plans.js';
import { compile, makePlan } from '../../tags/plan.js';
import { sourceOf } from '../../tags/source.js';
import { isTagless } from '../../tags/tagless.js';
import { type Blocked, onBlocked } from '../../value/blocked.js';
import { HOLE, type SnippetLanguage, type Source } from '../../value/hole.js';
import { raw } from '../../value/raw.js';
import { TemplateError } from '../../value/template-error.js';
import type { TagName } from '../template.js';
import { memoize } from './file.js';
import type { Context } from './syntax.js';
import type { TemplateInCode } from './templates.js';

/** What came of running some of the library. */
export interface Trial<T = string> {
  result?: T;
  mistake?: TemplateError;
  blocked?: Blocked;
}

export function attempt<T>(run: () => T): Trial<T> {
  const trial: Trial<T> = {};
  const undo = onBlocked((event) => (trial.blocked ??= event));
  try {
    trial.result = run();
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    trial.mistake = error;
  } finally {
    undo();
  }
  return trial;
}

export interface Hole {
  readonly expression: Node;
  /** The template's text from the last hole to this one. */
  readonly before: string;
  readonly position: Site['position'] | 'snippet';
  /** The tag whose snippets are written as they are here. */
  readonly language: SnippetLanguage | undefined;
  /** In an attribute of Datastar, hyperscript or Unpoly. */
  readonly isLoose: boolean;
  /** It is all of an attribute's value, or of an element's content. */
  readonly isWhole: boolean;
  /** In code, where a statement can start. */
  readonly isStatement: boolean;
  /** Writes the hole's site with this value. Its other holes get one that every position takes. */
  trial(value: unknown): Trial;
}

export interface Planned {
  /** What the tag would throw for the template's own text. Then there are no holes. */
  readonly mistake: TemplateError | undefined;
  readonly holes: readonly Hole[];
}

const LOOSE: Language[] = ['loose script', 'loose json', 'hyperscript'];
const SNIPPETS_IN: Partial<Record<Language | ReturnType<typeof languageOf>, SnippetLanguage>> = {
  url: 'uri',
  'link url': 'uri',
  'media url': 'uri',
  css: 'css',
  script: 'js',
  json: 'js',
  'alpine script': 'js',
  model: 'js',
  'loose script': 'js',
  'loose json': 'js',
  hyperscript: 'js',
  'hyperscript element': 'js',
  'htmx data': 'js',
  'htmx trigger': 'js',
};

/** Holes that one rule writes together. */
interface Group extends Stretch, Pick<Hole, 'position' | 'language' | 'isLoose'> {
  write(values: Values): unknown;
}

function holdsOf(site: Site): Language | ReturnType<typeof languageOf> {
  if (site.position === 'attribute') return kindOfSite(site).holds;
  return site.position === 'element' || site.position === 'xml code'
    ? languageOf(site.tag)
    : 'text';
}

function groupsOf(site: Site | WholeTagSite, rule = ruleFor(site, compile)): Group[] {
  if ('inner' in site) return site.inner.flatMap((inner) => groupsOf(inner.site));
  // In `<script ${attrs(…)} type="text/template">` the type that is written is the likely one.
  if (
    site.position === 'element' &&
    site.tag.attributes.has('type') &&
    site.tag.attributes.has(HOLE)
  ) {
    const attributes = new Map([...site.tag.attributes].filter(([name]) => name !== HOLE));
    return groupsOf({ ...site, tag: { ...site.tag, attributes } });
  }
  const holds = holdsOf(site);
  const isLoose = LOOSE.includes(holds as Language);
  // An end tag's name is judged beside its start tag's, which one trial does not have.
  const isPaired = site.position === 'xml name' && site.sameAs.length > 0;
  const write = (values: Values) => (isPaired ? '' : writeFramed(rule as Rule, values, 0));
  return [{ ...site, language: SNIPPETS_IN[holds], isLoose, write }];
}

const groupsIn = (source: Source, sites: readonly Found[]): Group[] =>
  makePlan(source, sites).steps.flatMap(({ site, rule }) => groupsOf(site, rule));

const STARTS_WITH_ATTRIBUTE = /^\s*(?:[\w:@.-]+\s+)*[\w:@.-]+=["'\0]/;

/** A template that reads as attributes is taken for them, though only its place could tell. */
function asAttributes(source: Source): Group[] | undefined {
  if (!isTagless(source) || !STARTS_WITH_ATTRIBUTE.test(source.text)) return;
  const tag = { name: 'a', attributes: new Map<string, string>() };
  return attempt(() => groupsIn(source, scanMarkup(source, tag))).result;
}

function readGroups(name: TagName, source: Source): { groups: Group[]; isAttributes?: boolean } {
  if (name !== 'html' && name !== 'xml')
    return { groups: [{ ...planSnippet(name, source), position: 'snippet', isLoose: false }] };
  const attributes = asAttributes(source);
  if (attributes) return { groups: attributes, isAttributes: true };
  if (name === 'html') return { groups: groupsIn(source, scanMarkup(source)) };
  return { groups: groupsIn(source, scanXml(source)) };
}

function holesIn(groups: Group[], { quasis, expressions }: TemplateLiteral): Hole[] {
  let taken = 0;
  return groups.flatMap(({ text, holes, write, position, language, isLoose }) => {
    const neutral: unknown[] = holes.map(() => (position === 'xml name' ? 'x' : raw('x')));
    const inScript = language === 'js' ? scanScript(text) : [];
    return holes.map((_, index) => ({
      expression: expressions[taken]!,
      before: quasis[taken++]!.value.cooked!,
      position,
      language,
      isLoose,
      isWhole: text.trim() === HOLE,
      isStatement: inScript[index]?.expects === 'statement',
      trial: (value: unknown) => attempt(() => `${write(neutral.with(index, value))}`),
    }));
  });
}

const plan = memoize(({ tag, node: { quasi } }: TemplateInCode) => {
  const { result, mistake } = attempt(() =>
    readGroups(tag, sourceOf(quasi.quasis.map((chunk) => chunk.value.cooked))),
  );
  return { ...result, mistake, holes: holesIn(result?.groups ?? [], quasi) };
});

export function planOf({ deep }: Context, template: TemplateInCode): Planned {
  const planned = plan(template);
  return planned.isAttributes && !deep ? { ...planned, holes: [] } : planned;
}
