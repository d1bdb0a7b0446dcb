import type { VNode } from 'preact';
import { type Group, previewCascade, revokeWithCascade } from '../../../../core/invites/cascade.js';
import { counted, someOf } from '../../../../core/wording.js';
import { Link } from '../../link.js';
import { Live } from '../frame.js';
import { Panel } from '../panel.js';
import { keyOf } from './invite-page.js';
import { inviteTitle } from './invite-parts.js';
import { Action, Disclosure, TeamFrame } from './team-frame.js';
import type { TeamPage } from './team-page.js';

const NAMES_IN_SIGHT = 20;

const people = ({ count }: Group): string => counted(count, 'person', 'people');
/** A crowd is folded away, so that the buttons under it stay in sight. */
function Names({ heading, group: { count, people } }: { heading: string; group: Group }): VNode {
  const names = people.map(({ name }) => name);

  return (
    <>
      <p>
        <strong>{heading}</strong> {someOf({ count, names: names.slice(0, NAMES_IN_SIGHT) })}.
      </p>
      {names.length > NAMES_IN_SIGHT && (
        <Disclosure summary="More of their names">
          <p>{someOf({ count: count - NAMES_IN_SIGHT, names: names.slice(NAMES_IN_SIGHT) })}.</p>
        </Disclosure>
      )}
    </>
  );
}

export const cascadePage: TeamPage = {
  async show(visit) {
    const { invite, removed, spared } = await previewCascade(visit.core, visit.actor, keyOf(visit));

    return (
      <TeamFrame
        title="Revoke and remove"
        lead="Those who came through an invite, and those whom they let in"
      >
        <Live id="cascade">
          <Panel title={inviteTitle(invite)}>
            {removed.count > 0 ? (
              <Names heading={`This removes ${people(removed)}:`} group={removed} />
            ) : (
              <p>There is nobody to remove.</p>
            )}
            {spared.count > 0 && <Names heading={`It spares ${people(spared)}:`} group={spared} />}
            <div class="toolbar">
              {removed.count > 0 && (
                <Action form="confirm" class="danger">{`Revoke, and remove ${people(removed)}`}</Action>
              )}
              <Link class="button" to={`${visit.home}/invites/${invite.id}`}>
                Back to the invite
              </Link>
            </div>
          </Panel>
        </Live>
      </TeamFrame>
    );
  },

  forms: {
    async confirm(visit) {
      const { removed } = await revokeWithCascade(visit.core, visit.actor, keyOf(visit));
      return {
        show: (
          <p class="alert success" role="status">
            The invite is revoked. Removed: {people(removed)}.
          </p>
        ),
      };
    },
  },
};
