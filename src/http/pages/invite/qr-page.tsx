import type { VNode } from 'preact';
import { renderSVG } from 'uqr';
import type { DetailedInvite } from '../../../core/invites/find-invite.js';
import { Sheet } from '../sheet.js';

/** Scanners need a clear margin of four squares. */
const QUIET_ZONE = 4;

export function QrPage({ invite, url }: { invite: DetailedInvite; url: string }): VNode {
  const picture = renderSVG(url, { ecc: 'M', border: QUIET_ZONE });

  return (
    <Sheet title="Scan to join" isPoster>
      <h1>Join {invite.team.name}</h1>
      <p class="lead">Point your phone’s camera at the code.</p>
      <img class="qr" src={`data:image/svg+xml;base64,${btoa(picture)}`} alt="QR code of the link below" />
      <p class="hint">{url}</p>
    </Sheet>
  );
}
