import type { VNode } from 'preact';
import { type Asking, ask } from '../../../../core/questions/ask.js';
import { requireAssistant } from '../../../../core/questions/assistant.js';
import {
  deleteConversation,
  listConversations,
  readConversation,
} from '../../../../core/questions/conversations.js';
import { type UsageStats, usageStats } from '../../../../core/questions/usage-stats.js';
import { counted } from '../../../../core/wording.js';
import type { Conversation } from '../../../../store/store.js';
import { Link } from '../../link.js';
import { usePath } from '../../send-page.js';
import type { Typed } from '../../take-form.js';
import { LinesInput, Submit } from '../inputs.js';
import { Empty, Panel } from '../panel.js';
import { TurnView } from './assistant-turn.js';
import { textIn } from './read-typed.js';
import { Action, TeamForm, TeamFrame } from './team-frame.js';
import type { TeamPage, Visit } from './team-page.js';

const CONVERSATIONS_SHOWN = 20;

function askingOf({ team }: Visit, typed: Typed): Asking {
  return { message: typed('message'), team: team.id, conversationId: textIn(typed, 'conversation') };
}

export const assistantPage: TeamPage = {
  async show(visit) {
    const { core, actor, team, query } = visit;
    const { model } = requireAssistant(core);

    const id = query('conversation');
    const named = id ? await readConversation(core, actor, id) : undefined;
    const open = named?.teamId === team.id ? named : undefined;
    const { items } = await listConversations(core, actor, { teamId: team.id, limit: CONVERSATIONS_SHOWN });
    const { budget } = await usageStats(core, actor, { team: team.id });

    return (
      <TeamFrame title="Assistant" lead="It sees only what you may see, changes nothing, and may be wrong.">
        <Panel>
          <div class="turns" id="turns">
            {open?.turns.map((turn) => (
              <TurnView turn={turn} visit={visit} key={turn.id} />
            ))}
          </div>
          {team.assistantEnabled ? (
            <QuestionForm conversationId={open?.id} model={model} />
          ) : (
            <TurnedOff {...visit} />
          )}
        </Panel>
        <div class="stack" id="records">
          {items.length > 0 && <Conversations {...visit} items={items} openId={open?.id} />}
          {budget && <Budget {...budget} />}
        </div>
      </TeamFrame>
    );
  },

  forms: {
    /** For a browser without script. */
    async ask(visit, typed) {
      const { conversationId } = await ask(visit.core, visit.actor, askingOf(visit, typed));
      return { to: `${visit.path}?conversation=${conversationId}` };
    },

    stream: async (visit, typed) => ({
      answer: (listener) => ask(visit.core, visit.actor, askingOf(visit, typed), listener),
    }),

    async delete({ core, actor, path }, typed) {
      await deleteConversation(core, actor, textIn(typed, 'id') ?? '');
      return { done: 'conversation-deleted', to: path };
    },
  },
};

function QuestionForm({ conversationId = '', model }: { conversationId?: string; model: string }): VNode {
  return (
    <TeamForm name="ask" class="form question-form" hidden={{ conversation: conversationId }}>
      <LinesInput
        label="Your question"
        name="message"
        placeholder="Who joined through last week’s link?"
        hint={`It goes to ${model}, with what is looked up to answer it.`}
      />
      <Submit isPrimary>Ask</Submit>
      <script type="module" src={usePath('/assets/assistant.js')} />
    </TeamForm>
  );
}

function TurnedOff({ authority, home }: Visit): VNode {
  return (
    <Empty title="The assistant is off for this team">
      {authority.role === 'owner' ? (
        <Link to={`${home}/settings`}>Turn it on in the settings.</Link>
      ) : (
        'An owner can turn it on.'
      )}
    </Empty>
  );
}

function Conversations({ path, items, openId }: Visit & { items: Conversation[]; openId?: string }): VNode {
  return (
    <Panel
      title="Your conversations"
      hint="Only you can read them."
      actions={openId && <Link to={path}>Start a new one</Link>}
    >
      <ul class="conversations">
        {items.map(({ id, title }) => (
          <li class="conversation" key={id}>
            {id === openId ? (
              <strong>{title}</strong>
            ) : (
              <Link to={`${path}?conversation=${id}`}>{title}</Link>
            )}
            <Action form="delete" id={id} subject={title}>
              Delete
            </Action>
          </li>
        ))}
      </ul>
    </Panel>
  );
}

function Budget({ limit, used }: NonNullable<UsageStats['budget']>): VNode {
  const share =
    limit === null ? counted(used, 'token') : `${used.toLocaleString('en')} of ${counted(limit, 'token')}`;

  return <p class="hint">The team has used {share} this month.</p>;
}
