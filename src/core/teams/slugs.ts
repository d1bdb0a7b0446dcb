import { randomInt } from 'node:crypto';
import type { Reader, Team } from '../../store/store.js';
import { invalid, Refusal } from '../refusal.js';
import { foldForSearch } from '../user-text.js';
import { quoted } from '../wording.js';

const MAX_SLUG_LENGTH = 48;
const SLUG_PATTERN = /^[a-z0-9]+(-[a-z0-9]+)*$/;
/** These stand where a slug would in the API's routes. */
const RESERVED_SLUGS = ['all', 'memberships'];
const SMALL_SUFFIXES = 9;

export function slugOf(name: string): string {
  const words = foldForSearch(name)
    .replace(/['’]/g, '')
    .replace(/[^a-z0-9]+/g, '-');
  return words.slice(0, MAX_SLUG_LENGTH - 8).replace(/^-|-$/g, '') || 'team';
}

/** Whether no other team answers to this, by slug, old slug or id. */
export async function isSlugFree(db: Reader, slug: string, forTeamId?: string): Promise<boolean> {
  if (RESERVED_SLUGS.includes(slug)) return false;

  const holder = await findTeam(db, slug);
  return holder === null || holder.id === forTeamId;
}

export async function findTeam(db: Reader, idOrSlug: string): Promise<Team | null> {
  const key = idOrSlug.toLowerCase();
  if (!SLUG_PATTERN.test(key)) return null;

  const team = (await db.rows.find('Team', { id: key })) ?? (await db.rows.find('Team', { slug: key }));
  const old = team ? null : await db.rows.find('OldSlug', { slug: key });
  return old ? db.rows.find('Team', { id: old.teamId }) : team;
}

/** The name's own slug, with a suffix if that is taken. */
export async function freeSlugFor(db: Reader, name: string): Promise<string> {
  const stem = slugOf(name);

  for (let attempt = 1; ; attempt++) {
    const suffix = attempt <= SMALL_SUFFIXES ? attempt : randomInt(10, 1_000_000);
    const slug = attempt === 1 ? stem : `${stem}-${suffix}`;
    if (await isSlugFree(db, slug)) return slug;
  }
}

/** A slug that someone asked for: it is theirs as typed, or refused. */
export async function claimableSlug(db: Reader, wanted: string, forTeamId?: string): Promise<string> {
  const slug = wanted.trim().toLowerCase();

  if (slug.length > MAX_SLUG_LENGTH || !SLUG_PATTERN.test(slug)) {
    throw invalid(
      'slug',
      `${quoted(wanted)} cannot be a slug. Use up to ${MAX_SLUG_LENGTH} letters, digits and hyphens, like ${slugOf(wanted)}.`,
    );
  }
  if (!(await isSlugFree(db, slug, forTeamId))) {
    throw new Refusal('slug_taken', `The slug ${slug} is taken. Choose another.`, { field: 'slug' });
  }
  return slug;
}
