export const DEEDS = {
  role: 'The role is changed.',
  term: 'The end of the membership is changed.',
  removed: 'They are off the team, and what it granted is being taken back.',
  left: 'You have left the team.',
  transferred: 'The team is theirs, and you are an admin.',
  revoked: 'That invite no longer works.',
  extended: 'The invite is changed. Its link stays the same.',
  approved: 'They are on the team.',
  denied: 'The request is denied.',
  settings: 'The settings are saved.',
  deleted: 'The team is deleted.',
  granted: 'Members are getting it.',
  ungranted: 'The grant has ended, and what it gave is being taken back.',
  retried: 'Usher is trying again.',
  dismissed: 'Usher has stopped trying to take that back.',
  'webhook-saved': 'The webhook is saved.',
  'webhook-removed': 'The webhook is removed.',
  'document-added': 'The document is saved. Search finds it once it is indexed.',
  'document-guessed':
    'The document is saved. Its file did not name its encoding, so check its special letters.',
  'document-deleted': 'The document is deleted.',
  'conversation-deleted': 'The conversation is deleted.',
  sending: 'It is on its way. The log shows how it went.',
};

export type Deed = keyof typeof DEEDS;
