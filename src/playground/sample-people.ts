import type { NewPerson } from './directory.js';

export const SAMPLE_OWNER: NewPerson = { name: 'Dana Reyes', rank: 'owner', email: 'dana@example.com' };

export const SAMPLE_PEOPLE: NewPerson[] = [
  SAMPLE_OWNER,
  { name: 'Ada Lovelace', email: 'ada@example.com' },
  { name: 'Bo Chen', email: 'bo@example.com' },
  { name: 'Cy Okafor', email: 'cy@example.com' },
  { name: 'Eli Novak', rank: 'admin', email: 'eli@example.com' },
  { name: 'Deploy Bot', isBot: true },
];
