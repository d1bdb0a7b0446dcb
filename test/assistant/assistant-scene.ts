import type { ProviderId } from '../../src/assistant-settings.js';
import { OPERATOR } from '../../src/core/actor.js';
import { addDirectly } from '../../src/core/members/add-directly.js';
import { type Caller, startApi } from '../support/api.js';
import { readEvents } from '../support/event-reader.js';
import { startModelServer } from '../support/model/model-server.js';

/** An instance whose provider is a scripted server. */
export async function setAssistantScene(provider: ProviderId, name?: string, env = {}) {
  const model = await startModelServer();
  const api = await startApi({ ...model.settings(provider, name), ...env });
  const { usher, ok, addUser } = api;

  return {
    ...api,
    model,
    stop: () => usher.stop().finally(model.close),

    ask: (caller: Caller, fields = {}) =>
      api.call(caller, 'POST /ai/chat', { message: 'Who is here?', ...fields }),

    stream: async (caller: Caller, fields = {}) =>
      readEvents(
        await fetch(`${usher.url}/api/v1/ai/chat/stream`, {
          method: 'POST',
          headers: { authorization: `Bearer ${caller.token}`, 'content-type': 'application/json' },
          body: JSON.stringify({ message: 'Who is here?', ...fields }),
        }),
      ),

    /** With its assistant on. */
    async newTeam(names = ['Dana', 'Mia']) {
      const [owner, member] = [await addUser(names[0]), await addUser(names[1])];
      const { id: team } = await ok(owner, 'POST /teams', { name: `${names[0]}’s team` });

      await addDirectly(usher.core, OPERATOR, team, member.id);
      await ok(owner, `PATCH /teams/${team}`, { assistant_enabled: true });
      return { team, owner, member };
    },
  };
}

export type AssistantScene = Awaited<ReturnType<typeof setAssistantScene>>;
