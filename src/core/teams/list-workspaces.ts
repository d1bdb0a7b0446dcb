import type { Reader, Team, Workspace } from '../../store/store.js';

/** A team's home workspace, and those that it is linked to. */
export function listWorkspacesOf(db: Reader, { id: teamId }: Team): Promise<Workspace[]> {
  return db.workspace.findMany({ where: { teams: { some: { teamId } } }, orderBy: { id: 'asc' } });
}
