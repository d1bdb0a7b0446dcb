import { z } from 'zod';
import type { Cascade } from '../../../core/invites/cascade.js';
import { InviteJson, inviteJson } from './invite.js';

const Group = z.object({
  count: z.int(),
  people: z.array(z.object({ id: z.string(), name: z.string() })).describe('The first 200.'),
});

export const CascadeJson = z.object({
  invite: InviteJson,
  removed: Group.describe('In a dry run, those who would be.'),
  spared: Group.describe('You, and anyone above you.'),
});

export function cascadeJson({ invite, removed, spared }: Cascade, now: Date): z.infer<typeof CascadeJson> {
  return { invite: inviteJson(invite, now), removed, spared };
}
