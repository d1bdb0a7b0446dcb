import type { ToolSet } from 'ai';
import { z } from 'zod';
import { type Mention, offerInvite, offerRemoval, offerRevocation } from '../core/questions/offers.js';
import type { Inquiry } from './inquiry.js';
import { Id, Role } from './tool-fields.js';

/** None of these changes anything. Each puts a button under the answer, with words that Usher writes. */
export function offeringTools(inquiry: Inquiry, mentions: Mention[]): ToolSet {
  const { core, actor, teamId } = inquiry;

  return {
    offer_invite: inquiry.tool(
      'Offer a button that invites one person, or makes a link.',
      z.object({
        person: z
          .string()
          .optional()
          .describe('An e-mail address, or an @name from the question. Leave it out for a link.'),
        role: Role.optional(),
        max_uses: z.number().optional().describe('How many people a link lets in.'),
      }),
      async ({ person, role, max_uses: maxUses }) =>
        inquiry.offer(await offerInvite(core, actor, teamId, { person, role, maxUses }, mentions)),
    ),

    offer_removal: inquiry.tool(
      'Offer a button that removes a member.',
      z.object({ person_id: Id.describe('From list_members.') }),
      async ({ person_id: personId }) => inquiry.offer(await offerRemoval(core, actor, teamId, personId)),
    ),

    offer_revocation: inquiry.tool(
      'Offer a button that revokes an invite or a link.',
      z.object({ invite_id: Id }),
      async ({ invite_id: id }) => inquiry.offer(await offerRevocation(core, actor, teamId, id)),
    ),
  };
}
