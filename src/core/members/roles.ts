export const ROLES = ['member', 'admin', 'owner'] as const;

export type Role = (typeof ROLES)[number];

export function atLeast(role: Role | null | undefined, floor: Role): boolean {
  return role != null && ROLES.indexOf(role) >= ROLES.indexOf(floor);
}

export function rolesAbove(role: Role): Role[] {
  return ROLES.filter((other) => !atLeast(role, other));
}

export function higherRole(first: Role, second: Role): Role {
  return atLeast(first, second) ? first : second;
}

/** "a member", "an admin", "an owner". */
export function withArticle(role: Role): string {
  return `${role === 'member' ? 'a' : 'an'} ${role}`;
}
