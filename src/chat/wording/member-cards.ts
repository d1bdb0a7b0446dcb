import type { RoleChange } from '../../core/members/change-role.js';
import { withArticle } from '../../core/members/roles.js';
import { counted } from '../../core/wording.js';
import { type Block, type Line, line, note, strong } from '../cards.js';

export function roleChangeLine({ member, team, previousRole }: RoleChange): Line {
  const state = previousRole === member.role ? 'already' : 'now';
  return line`${member.person.name} is ${state} ${withArticle(member.role)} of ${strong(team.name)}.`;
}

export function lapsedInvitesNote(count: number, whose: 'their' | 'your'): Block | null {
  return count > 0 ? note`That also revoked ${counted(count, 'invite')} of ${whose}s.` : null;
}
