import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { listDocuments, viewDocument } from '../../../core/handbook/find-document.js';
import {
  addDocument,
  type Draft,
  deleteDocument,
  documentTooLarge,
} from '../../../core/handbook/manage-documents.js';
import { searchHandbook } from '../../../core/handbook/search-handbook.js';
import { MAX_SEARCH_RESULTS } from '../../../core/limits.js';
import { fetchPageOf } from '../../../core/paging.js';
import { readDocument } from '../../../lists/read-document.js';
import type { ServerParts } from '../../server-parts.js';
import type { Api } from '../frame/api.js';
import { readInput } from '../frame/read-input.js';
import { readUpload } from '../frame/read-upload.js';
import { Flag, listJson, listOf, PageQuery, Text } from '../shapes/fields.js';
import { DocumentJson, documentJson, PassageJson, passageJson } from '../shapes/handbook.js';

const GUESSED = 'The file does not say how it is encoded. Check its special letters, or save it as UTF-8.';

const Title = Text.optional().describe('By default its own title, or else the file’s name.');

const Written = z.strictObject({ title: Title, text: Text.describe('Markdown or plain text.') });

const AddQuery = z.strictObject({
  title: Title,
  replace: Flag.optional().describe('true puts it in the place of a document with the same title.'),
});

const SearchQuery = z.object({
  q: Text.optional().describe('The question, or some words. Required; up to 500 characters.'),
  limit: z.coerce.number().optional().describe(`From 1 to ${MAX_SEARCH_RESULTS}; 5 by default.`),
});

export function handbookRoutes(api: Api, { core }: ServerParts): void {
  api.team(
    'GET /teams/:team/handbook/search',
    {
      summary: 'Search a team’s handbook',
      description:
        'For any member. The best passages come first, and there are none when the handbook is silent.',
      query: SearchQuery,
      answer: listOf(PassageJson),
      refusals: ['forbidden'],
    },
    async ({ actor, teamId, query: { q = '', limit } }) => {
      const passages = await searchHandbook(core, actor, teamId, q, { limit });
      return { items: passages.map(passageJson), next_cursor: null };
    },
  );

  api.team(
    'GET /teams/:team/handbook',
    {
      summary: 'List a handbook’s documents',
      query: PageQuery,
      answer: listOf(DocumentJson),
      refusals: ['forbidden'],
    },
    async ({ actor, teamId, query }) => {
      const documents = await listDocuments(core, actor, teamId);
      return listJson(
        await fetchPageOf(documents, query, { order: 'asc', keyOf: ({ id }) => id }),
        documentJson,
      );
    },
  );

  api.team(
    'POST /teams/:team/handbook',
    {
      summary: 'Add a document to the handbook',
      description:
        'Send JSON, or a Markdown or text file as the body or as multipart, of up to 200,000 characters. A job then indexes it.',
      query: AddQuery,
      body: Written,
      takesFile: true,
      tooLarge: documentTooLarge,
      status: 201,
      answer: DocumentJson.extend({
        warning: z.string().optional().describe('Where its encoding was guessed.'),
      }),
      refusals: ['forbidden'],
    },
    async ({ actor, teamId, query, body, request }) => {
      let warning: string | undefined;

      const document = await addDocument(core, actor, teamId, {
        mayReplace: query.replace,
        async read() {
          const { isGuessed, ...draft } = body ? { ...body, isGuessed: false } : await readFile(request);
          if (isGuessed) warning = GUESSED;

          return { ...draft, title: draft.title ?? query.title };
        },
      });
      return { ...documentJson(document), warning };
    },
  );

  api.team(
    'GET /teams/:team/handbook/:id',
    {
      summary: 'Read a document',
      answer: DocumentJson.extend({ text: z.string() }),
      refusals: ['forbidden'],
    },
    async ({ actor, teamId, params }) => {
      const document = await viewDocument(core, actor, teamId, params.id);
      return { ...documentJson(document), text: document.text };
    },
  );

  api.team(
    'DELETE /teams/:team/handbook/:id',
    { summary: 'Delete a document', refusals: ['forbidden'] },
    ({ actor, teamId, params }) => deleteDocument(core, actor, teamId, params.id),
  );
}

async function readFile(request: FastifyRequest): Promise<Draft & { isGuessed: boolean }> {
  const { content, fileName, fields } = await readUpload(request, ['title']);
  const { title } = readInput(z.object({ title: Title }), fields);

  return { ...(await readDocument(content)), title, fileName };
}
