import { Directory, type NewPerson } from './directory.js';

export const SAMPLE_OWNER: NewPerson = { name: 'Dana Reyes', rank: 'owner', email: 'dana@example.com' };

const COLLEAGUES: NewPerson[] = [
  { name: 'Ada Lovelace', email: 'ada@example.com' },
  { name: 'Bo Chen', email: 'bo@example.com' },
  { name: 'Cy Okafor', email: 'cy@example.com' },
  { name: 'Eli Novak', rank: 'admin', email: 'eli@example.com' },
  { name: 'Deploy Bot', isBot: true },
];

/** Acme as a visitor first finds it: #design is private, and only Dana and Usher are in it. */
export function sampleDirectory(): Directory {
  const directory = new Directory();

  const owner = directory.addPerson(SAMPLE_OWNER);
  directory.admin = owner;
  for (const colleague of COLLEAGUES) directory.addPerson(colleague);
  directory.addChannel('design', { isPrivate: true }).memberIds.add(owner.user.externalId);

  return directory;
}
