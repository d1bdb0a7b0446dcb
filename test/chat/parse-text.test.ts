import { expect, test } from 'vitest';
import { COMMAND_NAMES, commandSpec } from '../../src/chat/command-table.js';
import { Refusal } from '../../src/core/refusal.js';
import { readTyped } from './read-typed.js';

const LINK = 'https://usher.example.com/invite/Ab3';

test.each([
  'uses:5',
  'uses=5',
  '--uses 5',
  '--uses=5',
  '—uses 5',
  '–uses 5',
  'USES: 5',
  'uses = 5',
  'uses : 5',
  '\u00a0uses:\u00a05\u200b',
  'uses:“5”',
  'uses:5,',
])('%j gives five uses', (text) => {
  expect(readTyped(`/invite ${text}`).args).toEqual({ uses: 5 });
});

test.each([
  '<@U1|ada> <@U2|bo>',
  '<@U1|Ada King>, <@U2>',
  '<@U1>,<@U2>',
  '<@U1><@!U2>',
  '<@U1> and <@U2>.',
  '<@U1> &amp; <@U2>',
  '<@U1>\u00a0;\n<@U2>',
  'people:<@U1> <@U2>',
])('%j names two people', (text) => {
  expect(readTyped(`/invite ${text}`).args).toEqual({ people: { userIds: ['U1', 'U2'], addresses: [] } });
});

test.each([
  ['"Hi, role:admin"', 'Hi, role:admin'],
  ['“Hi there”', 'Hi there'],
  ['„Hallo“', 'Hallo'],
  ['‘Ada’s team’', 'Ada’s team'],
  ["it's Ada's turn", "it's Ada's turn"],
  ['Meet at 10:30, room 4', 'Meet at 10:30, room 4'],
  ['Welcome aboard :tada: :)', 'Welcome aboard :tada: :)'],
  ['R&amp;D &lt;3 &amp;lt;', 'R&D <3 &lt;'],
  ['Read (<https://example.com/a?b=c>).', 'Read (https://example.com/a?b=c).'],
  ['see <http://example.com|example.com>', 'see example.com'],
  ['"Ask <mailto:cy@example.com|cy@example.com> or <@U1|ada>"', 'Ask cy@example.com or @ada'],
])('the note %s is kept as it was typed', (text, note) => {
  expect(readTyped(`/invite note:${text} uses:2`).args).toEqual({ note, uses: 2 });
});

test.each([
  ['/invite', {}],
  ['/invite <@U1>,Role:ADMIN', { people: { userIds: ['U1'], addresses: [] }, role: 'admin' }],
  ['/invite expires:3 days <@U1>', { people: { userIds: ['U1'], addresses: [] }, expires: '3 days' }],
  ['/invite expires:<tel:2030-01-31|2030-01-31>', { expires: '2030-01-31' }],
  ['/invite team:Design Guild, uses:1,000', { team: 'Design Guild', uses: 1000 }],
  ['/invite --unlimited --expires never', { unlimited: true, expires: 'never' }],
  ['/members ada king role:admins', { search: 'ada king', role: 'admin' }],
  ['/members show:invite', { show: 'invites' }],
  [`/revoke <${LINK}>`, { invite: LINK }],
  ['/revoke <@U1|ada> team:design', { user: 'U1', team: 'design' }],
  [`/team JOIN ${LINK}`, { invite: LINK }],
  [`/team join <${LINK}|click here>`, { invite: LINK }],
  ['/team create Design Guild slug:design', { name: 'Design Guild', slug: 'design' }],
  ['/team create "help"', { name: 'help' }],
  ['/team extend <@U1> for:2 weeks', { user: 'U1', for: '2 weeks' }],
  [
    '/team extend expires:in 1 week and 2 days k7m2qx9p',
    { invite: 'k7m2qx9p', expires: 'in 1 week and 2 days' },
  ],
  ['/team extend expires:2w 2345days', { invite: '2345days', expires: '2w' }],
  ['/team audit since:3 days ago', { since: '3 days ago' }],
  ['/team role admin <@U1>', { user: 'U1', role: 'admin' }],
  ['/team settings --who-can-invite members', { who_can_invite: 'members' }],
  ['/team settings announce:<#C1|> enrol_admins:off', { announce: 'C1', enrol_admins: false }],
])('%s is understood', (line, args) => {
  expect(readTyped(line).args).toEqual(args);
});

test('an option’s name by itself is not swallowed by the value before it', () => {
  expect(() => readTyped(`/revoke ${LINK} Cascade`)).toThrow('cascade:true');
});

test.each([
  ['/team', {}],
  ['/team --help', {}],
  ['/invite HELP', { command: 'invite' }],
  ['/revoke —help', { command: 'revoke' }],
  ['/team create help', { command: 'create' }],
])('%s asks for help, and does nothing else', (line, args) => {
  expect(readTyped(line)).toEqual({ command: 'team help', args });
});

test.each(['invite', 'members', 'revoke'])('/team %s is that command', (command) => {
  expect(readTyped(`/team ${command}`).command).toBe(command);
});

test.each(COMMAND_NAMES)('the example that help gives for %s is understood', (command) => {
  const example = commandSpec(command).example.replace(/[@#]\w+/g, '<$&>');

  expect(readTyped(`/${command} ${example}`).command).toBe(command);
});

test.each([
  ['/invite usess:5', /no option “usess”.*uses:/],
  ['/invite constructor:5', /no option “constructor”/],
  ['/team lsit', /no command “lsit”/],
  ['/team list all', /no place for “all”/],
  ['/invite @ada', /“@ada” is plain text.*pick the person/],
  ['/revoke @ada', /“@ada” is plain text/],
  ['/invite &lt;@U1&gt;', /plain text/],
  ['/revoke user:&lt;@U1&gt;', /plain text/],
  ['/team settings announce:&lt;#C1&gt;', /plain text.*pick the channel/],
  ['/team settings announce:#general', /“#general” is not a channel mention/],
  ['/invite <!here>', /not a person/],
  ['/invite <!subteam^S1|@design>', /not a person/],
  ['/invite <@&123>', /not a person/],
  ['/invite and', /names nobody/],
  ['/revoke <@U1> <@U2>', /user is given twice/],
  ['/invite uses:5 uses:6', /uses is given twice/],
  ['/invite uses:five', /“five” is not a whole number.*uses:5/],
  ['/invite uses:2.5', /“2.5” is not a whole number/],
  ['/invite uses: role:admin', /uses: has no value/],
  ['/invite unlimited:', /unlimited: has no value/],
  ['/invite role:boss', /“boss” is not a choice.*admin/],
  ['/invite note:"Hi there', /never closed/],
  ['/invite note:Hi <@U1>', /unclear where the note ends/],
  ['/invite note: <@U1>', /unclear where the note ends/],
  ['/invite note:Hi Ada: welcome', /no option “ada”.*in quotes/],
  ['/team role <@U1>', /role is missing/],
])('%s is refused, with the cause', (line, cause) => {
  expect(() => readTyped(line)).toThrow(Refusal);
  expect(() => readTyped(line)).toThrow(cause);
});

test('text is taken up to 4,000 characters, and refused beyond', () => {
  expect(readTyped(`/members ${'a'.repeat(4000)}`).command).toBe('members');
  expect(() => readTyped(`/members ${'a'.repeat(4001)}`)).toThrow(/4,001 characters.*4,000/);
});

test('entities are decoded only in text that the platform escaped', () => {
  expect(readTyped('/members R&amp;D', false).args).toEqual({ search: 'R&amp;D' });
});
