import type { VNode } from 'preact';
import type { PlatformName } from '../../../chat/platform.js';
import type { Redemption } from '../../../core/invites/redeem-invite.js';
import { withArticle } from '../../../core/members/roles.js';
import { ConnectButton } from '../account/connect-pages.js';
import { teamPath } from '../dashboard/navigation.js';
import { Link } from '../link.js';
import { Moment } from '../moment.js';
import { PLATFORM_TITLES } from '../platform-titles.js';
import { Emblem, Sheet } from '../sheet.js';

interface WelcomeProps {
  redemption: Redemption;
  /** For someone who is signed in: the team's platforms in which Usher does not know them. */
  connectable?: PlatformName[];
  /** Their address, if a mail has to verify it still. */
  unverified?: string;
  isSignedIn?: boolean;
}

/** How a redemption ended, wherever it was made. */
export function WelcomePage(props: WelcomeProps): VNode {
  return props.redemption.outcome === 'awaiting_approval' ? (
    <WaitingPage {...props} />
  ) : (
    <JoinedPage {...props} />
  );
}

function WaitingPage({ redemption: { team }, unverified, isSignedIn }: WelcomeProps): VNode {
  return (
    <Sheet title="Waiting for approval">
      <Emblem>…</Emblem>
      <h1>Waiting for approval</h1>
      <p class="lead">
        You are not on {team.name} yet: its admins have your request. You can close this page.
      </p>
      <p class="hint">
        {unverified
          ? `To hear their answer by mail, verify ${unverified}: open the link in Usher’s mail.`
          : 'Usher tells you their answer, where it can reach you in chat or by mail.'}
      </p>
      {isSignedIn && (
        <Link class="button" to="/account">
          Your account
        </Link>
      )}
    </Sheet>
  );
}

function JoinedPage({ redemption, connectable = [], unverified, isSignedIn }: WelcomeProps): VNode {
  const { outcome, team, role, endsAt, joinUrl, isBeingAdded } = redemption;
  const others = connectable.filter((platform) => !joinUrl || platform !== 'slack');

  return (
    <Sheet title="You are in">
      <Emblem tone="success">✓</Emblem>
      <h1>{outcome === 'joined' ? `Welcome to ${team.name}` : `You are already on ${team.name}`}</h1>
      <p class="lead">
        You are in, as {withArticle(role)}
        {endsAt && (
          <>
            , until <Moment at={endsAt} />
          </>
        )}
        . {isBeingAdded && 'Usher is adding you to the Discord server: it will show in Discord in a moment. '}
        {joinUrl ? 'Next, join the team’s Slack workspace.' : 'You can close this page.'}
      </p>
      {joinUrl && (
        <>
          <a class="button primary" href={joinUrl} rel="noreferrer">
            Join the Slack workspace
          </a>
          <code class="copy">{joinUrl}</code>
        </>
      )}
      {joinUrl && isSignedIn && (
        <section>
          <h2>Once you are there</h2>
          <p class="hint">
            Slack makes you a new user in each workspace. Connect that one to your account to get the team’s
            channels.
          </p>
          {connectable.includes('slack') && <ConnectButton platform="slack" />}
        </section>
      )}
      {others.map((platform) => (
        <section key={platform}>
          <h2>This team is on {PLATFORM_TITLES[platform]} too</h2>
          <p class="hint">If you are there, connect it to get the team’s access on both, as one member.</p>
          <ConnectButton platform={platform} />
        </section>
      ))}
      {unverified && <p class="hint">To verify {unverified}, open the link in Usher’s mail.</p>}
      {isSignedIn && (
        <div class="actions">
          <Link class="button" to={teamPath(team)}>
            See the team
          </Link>
          <Link class="button" to="/account">
            Your account
          </Link>
        </div>
      )}
    </Sheet>
  );
}
