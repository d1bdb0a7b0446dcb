import type { VNode } from 'preact';
import { commandName } from '../../chat/command-names.js';
import type { ChatUser, PlatformName } from '../../chat/platform.js';
import { type DetailedInvite, inviteeName } from '../../core/invites/find-invite.js';
import type { InviteView } from '../../core/invites/view-invite.js';
import { Form } from './form.js';
import { PLATFORM_TITLES } from './platform-titles.js';
import { usePath } from './send-page.js';
import { Emblem, Sheet } from './sheet.js';

const MOMENT = new Intl.DateTimeFormat('en-GB', { dateStyle: 'long', timeStyle: 'short', timeZone: 'UTC' });

interface InvitePageProps extends InviteView {
  token: string;
  /** In the playground, a link's page lets you continue as any of these. */
  samplePeople: ChatUser[];
  /** The platforms that can be continued with. */
  signInWith: PlatformName[];
}

export function InvitePage(props: InvitePageProps): VNode {
  const { invite } = props;
  const { team, invitedBy } = invite;

  return (
    <Sheet title="You are invited">
      <Emblem>{initials(team.name)}</Emblem>
      <h1>Join {team.name}</h1>
      <p class="lead">
        {invitedBy ? `${invitedBy.name} invited you.` : 'You are invited.'} {team.description}
      </p>
      {invite.note && <blockquote class="note">{invite.note}</blockquote>}
      <Facts invite={invite} />
      {invite.kind === 'personal' ? <Answer /> : <WaysIn {...props} />}
    </Sheet>
  );
}

function Facts({ invite }: { invite: DetailedInvite }): VNode {
  const { role, expiresAt } = invite;
  const invitee = inviteeName(invite);

  return (
    <dl class="facts">
      {invitee && (
        <div>
          <dt>For</dt>
          <dd>{invitee}</dd>
        </div>
      )}
      <div>
        <dt>Role</dt>
        <dd>{role}</dd>
      </div>
      <div>
        <dt>Expires</dt>
        <dd>
          {expiresAt ? (
            <time dateTime={expiresAt.toISOString()}>{MOMENT.format(expiresAt)} UTC</time>
          ) : (
            'never'
          )}
        </dd>
      </div>
    </dl>
  );
}

function Answer(): VNode {
  return (
    <Form class="actions">
      <button class="button primary" type="submit" name="action" value="accept">
        Accept
      </button>
      <button class="button" type="submit" name="action" value="decline">
        Decline
      </button>
    </Form>
  );
}

function WaysIn({ workspaces, token, samplePeople, signInWith }: InvitePageProps): VNode {
  const offered = workspaces.filter(({ platform }) => signInWith.includes(platform));
  const isOneOfSeveral = (name: PlatformName) =>
    offered.filter(({ platform }) => platform === name).length > 1;

  return (
    <>
      {samplePeople.length > 0 && (
        <Form>
          {samplePeople.map(({ externalId, name }) => (
            <button class="button" type="submit" name="as" value={externalId} key={externalId}>
              Continue as {name}
            </button>
          ))}
        </Form>
      )}
      {offered.map(({ id, platform, name }) => (
        <Form to={`/auth/${platform}`} hidden={{ invite: token, workspace: id }} key={id}>
          <button class="button primary" type="submit">
            {`Continue with ${PLATFORM_TITLES[platform]}${isOneOfSeveral(platform) ? ` (${name})` : ''}`}
          </button>
        </Form>
      ))}
      {workspaces.map((workspace) => (
        <section key={workspace.id}>
          <h2>
            {offered.includes(workspace) ? 'Or join' : 'Join'} from {PLATFORM_TITLES[workspace.platform]}
          </h2>
          <p class="hint">Send this line in any channel of {workspace.name}. Only you will see it.</p>
          <code class="copy">{`${commandName(workspace, 'team join')} ${workspace.platform === 'discord' ? 'invite:' : ''}${token}`}</code>
        </section>
      ))}
      <a class="hint" href={usePath(`/invite/${token}/qr`)}>
        Show this link as a QR code
      </a>
    </>
  );
}

export function DeclinedPage({ invite }: { invite: DetailedInvite }): VNode {
  return (
    <Sheet title="Declined">
      <Emblem>{initials(invite.team.name)}</Emblem>
      <h1>You declined the invite</h1>
      <p class="lead">You have not joined {invite.team.name}. You can close this page.</p>
    </Sheet>
  );
}

function initials(name: string): string {
  const letters = name.match(/(?<![\p{L}\p{N}'’])[\p{L}\p{N}]/gu) ?? ['#'];
  return letters.slice(0, 2).join('').toUpperCase();
}
