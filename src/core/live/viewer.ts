import type { Actor } from '../actor.js';
import type { Core } from '../core.js';
import { approachTeam } from '../people/presence.js';
import { runsInstance } from '../people/visible-people.js';
import { orRefusal, Refusal } from '../refusal.js';
import { type Authority, mayAdminister, mayPolice } from '../teams/authority.js';
import { viewTeam } from '../teams/open-team.js';
import { later, MINUTE } from '../time.js';
import type { JobEvent, LiveEvent, TeamEvent } from './events.js';

/** Asking a platform for an overseer's rank at every event would spend its rate limit. */
const TRUST_RANK_FOR = MINUTE;

/** For those who may not read the audit trail: that something in their sight changed, but not what or by whom. */
interface TeamChanged {
  type: 'team';
  teamId: string;
  action: 'team.changed';
}

export type SeenEvent = TeamEvent | TeamChanged | JobEvent;

/** Someone who watches events: those of one team, or of all their teams and, for an instance admin, of jobs. */
export class Viewer {
  private teamIds = new Set<string>();
  private overseer: { chat: Actor['chat']; until: Date } | undefined;

  constructor(
    private readonly core: Core,
    private actor: Actor,
    private readonly onlyTeamId?: string,
  ) {}

  /** A quick first sieve, so that other teams' events cost a viewer nothing. */
  mayConcern(event: LiveEvent): boolean {
    if (event.type === 'job') return !this.onlyTeamId && runsInstance(this.actor);
    if (this.onlyTeamId) return event.teamId === this.onlyTeamId;

    if (event.subjectId === this.actor.personId) this.teamIds.add(event.teamId);
    return this.teamIds.has(event.teamId);
  }

  /** What the actor may see of these events by their rights at this moment. Refuses once the watched team is out of sight. */
  async see(actor: Actor, events: LiveEvent[]): Promise<SeenEvent[]> {
    this.actor = actor;
    const sight = await this.sightOf(events);
    const told = new Set<string>();

    return events.flatMap((event): SeenEvent[] => {
      if (event.type === 'job') return runsInstance(actor) ? [event] : [];

      const { teamId } = event;
      const authority = sight.get(teamId);
      if (!authority) return [];
      if (mayAdminister(authority)) return [event];
      if (told.has(teamId) || !changesView(event, authority, actor)) return [];

      told.add(teamId);
      return [{ type: 'team', teamId, action: 'team.changed' }];
    });
  }

  private async sightOf(events: LiveEvent[]): Promise<Map<string, Authority>> {
    const { core, actor, onlyTeamId } = this;
    if (onlyTeamId)
      return new Map([[onlyTeamId, await viewTeam(core, await this.towards(onlyTeamId), onlyTeamId)]]);

    const seats = await core.store.read.rows.list('Member', { personId: actor.personId ?? '' });
    for (const { teamId } of seats) this.teamIds.add(teamId);

    const sight = new Map<string, Authority>();
    for (const teamId of new Set(events.flatMap((event) => (event.type === 'team' ? event.teamId : [])))) {
      const authority = await orRefusal(viewTeam(core, actor, teamId));
      if (authority instanceof Refusal) this.teamIds.delete(teamId);
      else sight.set(teamId, authority);
    }
    return sight;
  }

  private async towards(teamId: string): Promise<Actor> {
    const now = this.core.clock.now();

    if (!this.overseer || this.overseer.until <= now) {
      const { actor } = await approachTeam(this.core, this.actor, teamId);
      this.overseer = { chat: actor.chat, until: later(now, TRUST_RANK_FOR) };
    }
    return { ...this.actor, chat: this.overseer.chat };
  }
}

function changesView({ action, actorId }: TeamEvent, authority: Authority, { personId }: Actor): boolean {
  if (action.startsWith('invite.')) return mayPolice(authority) || actorId === personId;

  return action.startsWith('member.') || action === 'team.updated' || action === 'team.transferred';
}
