import { z } from 'zod';
import { DOCUMENT_STATUSES, type ShownDocument } from '../../../core/handbook/find-document.js';
import type { RankedPassage } from '../../../core/handbook/search-handbook.js';

export const DocumentJson = z.object({
  id: z.string(),
  title: z.string(),
  status: z.enum(DOCUMENT_STATUSES).describe('Keywords find it in every status but waiting.'),
  passages: z.int(),
  passages_indexed: z.int(),
  problem: z.string().nullable().describe('Why it is keywords_only.'),
  created_at: z.date(),
  updated_at: z.date(),
});

export function documentJson(document: ShownDocument): z.infer<typeof DocumentJson> {
  return {
    id: document.id,
    title: document.title,
    status: document.status,
    passages: document.passageCount,
    passages_indexed: document.indexedCount,
    problem: document.problem,
    created_at: document.createdAt,
    updated_at: document.updatedAt,
  };
}

export const PassageJson = z.object({
  id: z.string(),
  document_id: z.string(),
  title: z.string().describe('Its document’s.'),
  heading: z.string().nullable().describe('Like Equipment › Laptops.'),
  text: z.string(),
  score: z.number().describe('Up to 1. It orders one search’s passages, and means nothing beyond.'),
});

export function passageJson({ documentId, ...passage }: RankedPassage): z.infer<typeof PassageJson> {
  return { ...passage, document_id: documentId };
}
