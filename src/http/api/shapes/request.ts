import { z } from 'zod';
import type { DetailedRequest } from '../../../core/requests/list-requests.js';
import { Role } from './fields.js';

export const RequestJson = z.object({
  id: z.string(),
  team_id: z.string(),
  status: z.enum(['pending', 'approved', 'denied', 'withdrawn']),
  person_id: z.string(),
  name: z.string(),
  email: z.string().nullable().describe('It may be unverified.'),
  role: Role.describe('What an approval gives.'),
  message: z.string().nullable(),
  invite_id: z.string().nullable().describe('null for someone who asked with no invite.'),
  created_at: z.date(),
  decided_at: z.date().nullable(),
  decided_by: z.string().nullable().describe('A person’s id.'),
});

export function requestJson(request: DetailedRequest): z.infer<typeof RequestJson> {
  return {
    id: request.id,
    team_id: request.teamId,
    status: request.status,
    person_id: request.personId,
    name: request.person.name,
    email: request.person.email,
    role: request.invite?.role ?? 'member',
    message: request.message,
    invite_id: request.inviteId,
    created_at: request.createdAt,
    decided_at: request.decidedAt,
    decided_by: request.decidedById,
  };
}
