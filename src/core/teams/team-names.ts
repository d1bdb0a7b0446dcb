import type { Transaction } from '../../store/store.js';
import { Refusal } from '../refusal.js';
import { foldForSearch } from '../user-text.js';

/** People choose a team by its name, so two in one workspace must not share one. */
export async function requireNameFree(
  tx: Transaction,
  workspaceId: string | null,
  name: string,
  forTeamId?: string,
): Promise<void> {
  if (!workspaceId) return;

  await tx.lockRow('Workspace', workspaceId);
  const teams = await tx.team.findMany({
    where: { homeWorkspaceId: workspaceId },
    select: { id: true, name: true },
  });
  const namesake = teams.find(
    (team) => team.id !== forTeamId && foldForSearch(team.name) === foldForSearch(name),
  );

  if (namesake) {
    throw new Refusal(
      'slug_taken',
      `This workspace already has a team called ${namesake.name}. Choose another name.`,
      {
        field: 'name',
      },
    );
  }
}
