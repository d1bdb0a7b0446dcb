import type { VNode } from 'preact';
import type { Refusal, RefusalCode } from '../../core/refusal.js';
import { DeadEndPage, type WayBack } from './dead-end-page.js';

const HEADINGS: Partial<Record<RefusalCode, string>> = {
  invite_not_found: 'No such invite',
  invite_expired: 'This invite has expired',
  invite_used_up: 'This invite is used up',
  invite_revoked: 'This invite was revoked',
  invite_declined: 'This invite was declined',
  removed_from_team: 'You need a newer invite',
  wrong_recipient: 'This invite is not for you',
  team_closed: 'The team is closed for now',
  domain_not_allowed: 'This invite takes a verified address',
  team_full: 'The team is full',
  not_found: 'No such page',
  rate_limited: 'Too many tries',
};

export function RefusalPage({ refusal, wayBack }: { refusal: Refusal; wayBack?: WayBack }): VNode {
  const heading = HEADINGS[refusal.code] ?? 'That did not work';

  return <DeadEndPage heading={heading} message={refusal.message} wayBack={wayBack} />;
}
