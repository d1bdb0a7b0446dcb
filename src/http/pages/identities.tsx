import type { VNode } from 'preact';
import type { Contact } from '../../core/people/find-identity.js';
import { PLATFORM_TITLES } from './platform-titles.js';

/** Anyone can take any name, so each also shows its workspace, and its address or its id. */
export function Identities({ identities }: { identities: Contact[] }): VNode {
  return (
    <ul class="identities">
      {identities.map(({ id, person, workspace, email, externalId, presence }) => (
        <li key={id}>
          <strong>{person.name}</strong>
          <span>
            {workspace.name} on {PLATFORM_TITLES[workspace.platform]}
            {presence === 'gone' && ' (no longer there)'}
            {presence === 'expected' && ' (not there yet)'}
          </span>
          <span class="hint">{email ?? `User ${externalId}`}</span>
        </li>
      ))}
    </ul>
  );
}
