import { z } from 'zod';
import type { NamedMember } from '../../../core/members/find-member.js';
import type { TreeEntry } from '../../../core/members/invite-tree.js';
import type { RosterEntry } from '../../../core/members/list-members.js';
import { Role } from './fields.js';

export const MemberJson = z.object({
  person_id: z.string(),
  name: z.string(),
  email: z.string().nullable().describe('Shown only to admins, and to that person.'),
  role: Role,
  joined_at: z.date(),
  ends_at: z.date().nullable().describe('null for a membership with no end.'),
  invited_by: z.string().nullable().describe('A person’s id.'),
  invite_id: z.string().nullable(),
});

export function memberJson(member: NamedMember, email: string | null): z.infer<typeof MemberJson> {
  return {
    person_id: member.personId,
    name: member.person.name,
    email,
    role: member.role,
    joined_at: member.joinedAt,
    ends_at: member.endsAt,
    invited_by: member.invitedById,
    invite_id: member.inviteId,
  };
}

export const RosterEntryJson = MemberJson.extend({
  invited_by_name: z.string().nullable(),
  access: z.enum(['ok', 'pending', 'failed']).describe('Whether they hold what the team grants.'),
});

export function rosterEntryJson(entry: RosterEntry): z.infer<typeof RosterEntryJson> {
  return Object.assign(memberJson(entry, entry.email), {
    invited_by_name: entry.invitedBy?.name ?? null,
    access: entry.access,
  });
}

export const TreeEntryJson = MemberJson.pick({
  person_id: true,
  name: true,
  role: true,
  invited_by: true,
  invite_id: true,
}).extend({
  is_member: z.boolean().describe('false for someone who has gone, but brought in a member.'),
  depth: z.int().describe('0 at the top.'),
  child_count: z.int().describe('How many entries are right under this one.'),
});

export function treeEntryJson(entry: TreeEntry): z.infer<typeof TreeEntryJson> {
  return {
    person_id: entry.personId,
    name: entry.name,
    role: entry.role,
    invited_by: entry.invitedById,
    invite_id: entry.inviteId,
    is_member: entry.isMember,
    depth: entry.depth,
    child_count: entry.childCount,
  };
}
