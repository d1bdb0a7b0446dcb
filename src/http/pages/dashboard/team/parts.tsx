import type { ComponentChildren, VNode } from 'preact';
import type { AccessState } from '../../../../core/grants/access-state.js';
import { atLeast, ROLES, type Role } from '../../../../core/members/roles.js';
import { Link } from '../../link.js';
import { Avatar, Pill } from '../marks.js';

export const ROLE_WORDS: Record<Role, string> = { member: 'Member', admin: 'Admin', owner: 'Owner' };

export function rolesUpTo(highest: Role | null): Record<string, string> {
  return Object.fromEntries(
    ROLES.filter((role) => atLeast(highest, role)).map((role) => [role, ROLE_WORDS[role]]),
  );
}

export function RolePill({ role }: { role: Role }): VNode {
  return <Pill tone={role === 'member' ? undefined : 'accent'}>{ROLE_WORDS[role]}</Pill>;
}

export function AccessPill({ access }: { access: AccessState }): VNode {
  if (access === 'ok') return <Pill tone="success">In place</Pill>;

  return access === 'pending' ? <Pill tone="caution">On its way</Pill> : <Pill tone="danger">Refused</Pill>;
}

interface WhoProps {
  name: string;
  detail?: ComponentChildren;
  to?: string;
}

export function Who({ name, detail, to }: WhoProps): VNode {
  return (
    <span class="who">
      <Avatar name={name} />
      <span>
        <strong>{to ? <Link to={to}>{name}</Link> : name}</strong>
        {detail && <span class="hint">{detail}</span>}
      </span>
    </span>
  );
}

/** Facts by their label. One with nothing to say is left out. */
export function Facts({ facts }: { facts: Record<string, ComponentChildren> }): VNode {
  return (
    <dl class="facts">
      {Object.entries(facts).map(
        ([label, fact]) =>
          fact && (
            <div key={label}>
              <dt>{label}</dt>
              <dd>{fact}</dd>
            </div>
          ),
      )}
    </dl>
  );
}

/** Something that is shown once, with a button that copies it. */
export function Secret({
  id,
  text,
  children,
}: {
  id: string;
  text: string;
  children?: ComponentChildren;
}): VNode {
  return (
    <div class="secret">
      <code class="copy" id={id} tabIndex={text.includes('\n') ? 0 : undefined}>
        {text}
      </code>
      <button class="button primary" type="button" data-copy={id}>
        Copy
      </button>
      {children}
    </div>
  );
}
