// Finds the tags whose attributes cannot be written one by one, and makes one site of each.
import type { Found, Site, Tag, WholeTagSite } from '../../scan/site.js';
import { HOLE, type Source } from '../../value/hole.js';
import { CONTENT, decidersIn, DEPENDENTS } from '../attributes/siblings.js';

/** The start tag that a site belongs to. A script's content does too, since its `type` says how it is read. */
function startTagOf({ site }: Found): Tag | undefined {
  if (!('tag' in site) || !site.tag.range) return;
  return site.position !== 'element' || site.tag.name === 'script' ? site.tag : undefined;
}

/** Whether this site may repeat a name of its tag, or depends on a value elsewhere in the tag. */
function needsWholeTag(found: Found): boolean {
  const { site } = found;
  const tag = startTagOf(found);
  if (!tag) return false;
  if (site.position !== 'attribute' && site.position !== 'element') return true;
  const name = site.position === 'attribute' ? site.name.toLowerCase() : CONTENT;
  if (tag.repeated?.has(name)) return true;
  if (!DEPENDENTS.includes(name)) return false;
  return decidersIn(tag.name, name).some((decider) => tag.attributes.get(decider)?.includes(HOLE));
}

function wholeTag(source: Source, tag: Tag, sites: Found[]): Found<WholeTagSite> {
  const { start } = tag.range!;
  const end = Math.max(tag.range!.end, sites.at(-1)!.end);
  const text = source.text.slice(start, end);
  const holes = sites.flatMap(({ site }) => site.holes);
  const inner = sites.map((found) => ({
    ...found,
    start: found.start - start,
    end: found.end - start,
  }));
  return { site: { position: 'whole tag', text, holes, tag, inner }, start, end };
}

export function groupTags(
  source: Source,
  sites: readonly Found[],
): readonly Found<Site | WholeTagSite>[] {
  const wholeTags = sites.filter(needsWholeTag).map(startTagOf);
  if (wholeTags.length === 0) return sites;
  const sitesOf = new Map(wholeTags.map((tag) => [tag, [] as Found[]]));
  for (const found of sites) sitesOf.get(startTagOf(found))?.push(found);
  return sites.flatMap((found): Found<Site | WholeTagSite>[] => {
    const tag = startTagOf(found);
    const own = sitesOf.get(tag);
    if (!own) return [found];
    return own[0] === found ? [wholeTag(source, tag!, own)] : [];
  });
}
