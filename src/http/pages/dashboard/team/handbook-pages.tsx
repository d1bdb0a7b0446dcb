import type { VNode } from 'preact';
import { listDocuments, type ShownDocument, viewDocument } from '../../../../core/handbook/find-document.js';
import { addDocument, deleteDocument, documentTooLarge } from '../../../../core/handbook/manage-documents.js';
import { type RankedPassage, searchHandbook } from '../../../../core/handbook/search-handbook.js';
import { invalid } from '../../../../core/refusal.js';
import { mayAdminister, requireRole } from '../../../../core/teams/authority.js';
import { counted } from '../../../../core/wording.js';
import { readDocument } from '../../../../lists/read-document.js';
import { Link } from '../../link.js';
import { Live } from '../frame.js';
import { ChoiceInput, FileInput, LinesInput, Submit, TextInput } from '../inputs.js';
import { figure, Pill, Progress, When } from '../marks.js';
import { Empty, Panel } from '../panel.js';
import { Table } from '../table.js';
import { Disclosure, TeamForm, TeamFrame } from './team-frame.js';
import type { TeamPage } from './team-page.js';

export const handbookPage: TeamPage = {
  takesFile: true,
  tooLarge: documentTooLarge,

  async show({ core, actor, authority, team, path }) {
    await requireRole(core.store.read, authority, 'member', 'search its handbook');
    const documents = mayAdminister(authority) && (await listDocuments(core, actor, team.id));

    return (
      <TeamFrame title="Handbook" lead="What newcomers need to know, for every member to search">
        <Panel>
          <TeamForm name="search" class="form one-line">
            <TextInput label="Question" name="q" placeholder="How do I get a laptop?" isRequired />
            <Submit>Search</Submit>
          </TeamForm>
        </Panel>
        {documents && <Documents documents={documents} path={path} />}
        {documents && <AddForm />}
      </TeamFrame>
    );
  },

  forms: {
    // A form, since a page that refreshes itself would pay to embed the question each time.
    async search({ core, actor, team }, typed) {
      const passages = await searchHandbook(core, actor, team.id, typed('q'));
      return { show: <Passages question={typed('q')} passages={passages} /> };
    },

    async add({ core, actor, team, path }, typed, file, fileName) {
      const pasted = typed('text').trim();
      if (file && pasted)
        throw invalid('text', 'That is two documents. Choose a file or paste one, but not both.');
      if (!file && !pasted) throw invalid('file', 'There is no document yet. Choose a file, or paste one.');

      const { text, isGuessed } = await readDocument(file ?? pasted);
      const { id } = await addDocument(core, actor, team.id, {
        read: async () => ({ text, title: typed('title'), fileName }),
        mayReplace: typed('replace') === 'yes',
      });
      return isGuessed ? { done: 'document-guessed', to: `${path}/${id}` } : { done: 'document-added' };
    },
  },
};

export const documentPage: TeamPage = {
  async show({ core, actor, team, id }) {
    const document = await viewDocument(core, actor, team.id, id);

    return (
      <TeamFrame
        title={document.title}
        lead={`In the handbook, as ${counted(document.passageCount, 'passage')}`}
      >
        <Live id="document">
          <Panel title="Text" actions={<Status {...document} />}>
            <p class="written" dir="auto">
              {document.text}
            </p>
          </Panel>
        </Live>
        <Disclosure summary="Delete the document" form="delete" isDanger>
          <p>Search and the assistant stop finding it at once. Usher keeps no copy.</p>
          <TeamForm name="delete">
            <Submit isDanger>Delete for good</Submit>
          </TeamForm>
        </Disclosure>
      </TeamFrame>
    );
  },

  forms: {
    async delete({ core, actor, team, home, id }) {
      await deleteDocument(core, actor, team.id, id);
      return { done: 'document-deleted', to: `${home}/handbook` };
    },
  },
};

function Passages({ question, passages }: { question: string; passages: RankedPassage[] }): VNode {
  return (
    <Panel title={question} isFresh>
      {passages.length === 0 && (
        <Empty title="The handbook is silent on that">Try other words, or ask an admin.</Empty>
      )}
      {passages.map(({ id, title, heading, text }) => (
        <article key={id}>
          <strong>{heading ? `${title} › ${heading}` : title}</strong>
          <p class="written" dir="auto">
            {text}
          </p>
        </article>
      ))}
    </Panel>
  );
}

function Documents({ documents, path }: { documents: ShownDocument[]; path: string }): VNode {
  return (
    <Live id="documents">
      <Panel>
        <Table
          label="Documents"
          items={documents}
          idOf={({ id }) => id}
          empty={<Empty title="No documents">Add what you find yourself telling each newcomer.</Empty>}
          columns={[
            {
              title: 'Document',
              cell: ({ id, title }) => (
                <strong>
                  <Link to={`${path}/${id}`}>{title}</Link>
                </strong>
              ),
            },
            { title: 'Passages', cell: ({ passageCount }) => figure(passageCount) },
            { title: 'Index', cell: (document) => <Status {...document} /> },
            { title: 'Saved', cell: ({ updatedAt }) => <When at={updatedAt} isDay /> },
          ]}
        />
      </Panel>
    </Live>
  );
}

function Status({ status, title, indexedCount, passageCount, problem }: ShownDocument): VNode {
  switch (status) {
    case 'waiting':
      return <Pill>Waiting</Pill>;
    case 'embedding':
      return <Progress done={indexedCount} total={passageCount} label={`Embedding ${title}`} />;
    case 'keywords_only':
      return (
        <>
          <Pill tone="caution">Keywords only</Pill> <span class="hint">{problem}</span>
        </>
      );
    case 'ready':
      return <Pill tone="success">Ready</Pill>;
  }
}

function AddForm(): VNode {
  return (
    <Panel title="Add a document">
      <TeamForm name="add" takesFile>
        <FileInput label="File" name="file" hint="Markdown or plain text, up to 200,000 characters." isWide />
        <LinesInput label="Or paste it" name="text" />
        <TextInput label="Title" name="title" placeholder="Its top heading" />
        <ChoiceInput
          label="If the title is taken"
          name="replace"
          options={{ no: 'Add nothing', yes: 'Replace that document' }}
        />
        <Submit isPrimary>Add document</Submit>
      </TeamForm>
    </Panel>
  );
}
