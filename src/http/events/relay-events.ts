import type { Actor } from '../../core/actor.js';
import { asRefusal } from '../../core/as-refusal.js';
import type { Core } from '../../core/core.js';
import type { LiveEvent } from '../../core/live/events.js';
import type { SeenEvent, Viewer } from '../../core/live/viewer.js';
import type { EventStream } from '../event-stream.js';

/** Events that come together share one check of the viewer's rights. */
const GATHER_MS = 50;
/** How soon a quiet stream notices that its rights have ended. */
const QUIET_CHECK_MS = 5_000;
const MAX_GATHERED = 500;

/** Sends a viewer's events until the stream closes or their rights end. `identify` refuses once their sign-in has. */
export async function relayEvents(
  core: Core,
  stream: EventStream,
  viewer: Viewer,
  identify: () => Promise<Actor>,
): Promise<void> {
  const gathered: LiveEvent[] = [];
  let hasSkipped = false;
  let wake = (): void => {};

  const pause = (milliseconds: number, isInterruptible = false): Promise<void> =>
    new Promise((resolve) => {
      const timer = setTimeout(resolve, milliseconds).unref();
      if (isInterruptible) wake = () => resolve(clearTimeout(timer));
    });

  const unsubscribe = core.events.subscribe((event) => {
    if (!viewer.mayConcern(event)) return;

    if (gathered.length < MAX_GATHERED) gathered.push(event);
    else hasSkipped = true;
    wake();
  });
  stream.closed.addEventListener('abort', () => wake());
  stream.send('ready', {});

  try {
    while (!stream.closed.aborted) {
      if (gathered.length === 0) await pause(QUIET_CHECK_MS, true);
      await pause(GATHER_MS);
      if (stream.closed.aborted) return;

      const [events, wasFull] = [gathered.splice(0), hasSkipped];
      hasSkipped = false;

      const seen = await viewer.see(await identify(), events);
      for (const event of seen) stream.send(event.type, eventJson(event));
      if (wasFull) stream.send('skipped', {});
      if (events.length === 0) stream.ping();
    }
  } catch (error) {
    const refusal = asRefusal(error);
    if (!refusal) throw error;

    stream.send('end', { code: refusal.code, detail: refusal.message });
  } finally {
    unsubscribe();
    stream.end();
  }
}

function eventJson(event: SeenEvent): object {
  if (event.type === 'job') {
    const { id, kind, queue, status, stepsDone: done, stepsTotal: total } = event;
    return { id, name: kind, queue, status, progress: total === null ? null : { done, total } };
  }

  const { teamId: team_id, action } = event;
  if (event.action === 'team.changed') return { team_id, action };

  return { team_id, action, actor_id: event.actorId, person_id: event.subjectId, invite_id: event.inviteId };
}
