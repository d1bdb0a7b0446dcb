import { OPERATOR } from '../../core/actor.js';
import { type Cascade, type Group, previewCascade, revokeWithCascade } from '../../core/invites/cascade.js';
import { counted, someOf } from '../../core/wording.js';
import { cascadeJson } from '../../http/api/shapes/cascade.js';
import { type Consent, requireConsent } from './confirm.js';
import type { Context, Report } from './operate.js';

const MAX_NAMED_IN_QUESTION = 10;

function listed({ count, people }: Group, limit?: number): string {
  if (count === 0) return 'nobody';

  const names = people.slice(0, limit).map(({ name }) => name);
  return `${counted(count, 'member')} (${someOf({ names, count })})`;
}

function deedOf({ invite, removed }: Cascade, limit?: number): string {
  return `revoke the invite ${invite.id} to ${invite.team.name}, and remove ${listed(removed, limit)}`;
}

export async function cascadeFrom(
  { core, shell }: Context,
  id: string,
  options: Consent & { dryRun?: boolean },
): Promise<Report> {
  const preview = await previewCascade(core, OPERATOR, { id });
  if (options.dryRun)
    return { json: cascadeJson(preview, core.clock.now()), text: `This would ${deedOf(preview)}.` };

  await requireConsent(shell, options, deedOf(preview, MAX_NAMED_IN_QUESTION));
  const done = await revokeWithCascade(core, OPERATOR, { id });
  const spared = done.spared.count > 0 ? ` It spared ${listed(done.spared)}.` : '';

  return {
    json: cascadeJson(done, core.clock.now()),
    text: `The invite ${id} to ${done.invite.team.name} lets nobody in, and that removed ${listed(done.removed)}.${spared}`,
  };
}
