import { expect, test } from 'vitest';
import { Directory } from '../../src/playground/directory.js';
import { resolveMentions } from '../../src/playground/resolve-mentions.js';

const directory = new Directory();
for (const name of ['Ada Lovelace', 'Bo Chen', 'Ada Byron']) directory.addPerson({ name });

test.each([
  ['@ada', '<@UADA>'],
  ['@ADA,@bo.', '<@UADA>,<@UBO>.'],
  ['@ada2', '<@UADA2>'],
  ['user:@bo announce=#general', 'user:<@UBO> announce=<#CGENERAL>'],
])('known names in %s become ids', (typed, sent) => {
  expect(resolveMentions(typed, directory)).toBe(sent);
});

test.each(['@nobody #nowhere', '@adam', '@ada.byron', 'bo@ada', '<@UADA>', 'note:"ask @ada in #general"'])(
  '%s stays as typed',
  (typed) => {
    expect(resolveMentions(typed, directory)).toBe(typed);
  },
);
