import type { ChatUser } from '../../chat/platform.js';
import type { Actor } from '../../core/actor.js';
import { arrive } from '../../core/people/arrive.js';
import { invalid } from '../../core/refusal.js';
import type { ServerParts } from '../server-parts.js';

/** In the playground, a page that lets people in lets you continue as any of these. */
export function samplePeopleOf({ playground }: ServerParts): ChatUser[] {
  return playground?.samplePeople().filter(({ standing }) => standing === 'active') ?? [];
}

export async function continueAs(parts: ServerParts, externalId: string): Promise<Actor> {
  const { core, playground } = parts;
  const user = samplePeopleOf(parts).find((person) => person.externalId === externalId);
  if (!playground || !user) throw invalid('as', 'There is no such sample person. Open the link again.');

  return arrive(core, { workspace: playground.workspace, user, channelId: null });
}
