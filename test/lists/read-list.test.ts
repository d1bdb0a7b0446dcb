import fc from 'fast-check';
import { zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { isAtOrigin } from '../../src/chat/download-file.js';
import { tidyRow } from '../../src/core/imports/list-rows.js';
import { readList } from '../../src/lists/read-list.js';
import { outcomeOf } from '../support/cast.js';

const CLEAN =
  'name,email,role\nRenée Sørli,renee@example.com,admin\nIñigo O’Hara,inigo+x@example.org,member\n';
const PEOPLE = [
  { name: 'Renée Sørli', address: 'renee@example.com', role: 'admin' },
  { name: 'Iñigo O’Hara', address: 'inigo+x@example.org', role: 'member' },
];

const read = async (input, column?: string) => (await readList(input, column)).map(tidyRow);
const addresses = async (input, column?: string) => (await read(input, column)).map(({ address }) => address);
const cellsOf = (text: string) => text.split('\n').map((line) => line.split(','));

function sheetOf(rows: string[][]) {
  const cell = (text, row, column) =>
    text ? `<c r="${'ABCDE'[column]}${row + 1}" t="inlineStr"><is><t>${text}</t></is></c>` : '';
  return rows
    .map(
      (cells, row) =>
        `<row r="${row + 1}">${cells.map((text, column) => cell(text, row, column)).join('')}</row>`,
    )
    .join('');
}

function workbook(...sheets: string[]) {
  const kind = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const each = (write) => sheets.map((_, index) => write(index + 1)).join('');
  const parts = {
    'xl/workbook.xml': `<workbook xmlns:r="${kind}"><sheets>${each((n) => `<sheet name="S${n}" sheetId="${n}" r:id="r${n}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((n) => `<Relationship Id="r${n}" Type="${kind}/worksheet" Target="worksheets/sheet${n}.xml"/>`)}</Relationships>`,
    ...Object.fromEntries(
      sheets.map((rows, index) => [
        `xl/worksheets/sheet${index + 1}.xml`,
        `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
      ]),
    ),
  };
  const files = Object.entries(parts).map(([name, xml]) => [name, Buffer.from(xml)]);
  return Buffer.from(zipSync(Object.fromEntries(files), { level: 1 }));
}

test.each(
  Object.entries({
    clean: CLEAN,
    'with a byte-order mark and CRLF': `\ufeff${CLEAN.replaceAll('\n', '\r\n')},,\r\n`,
    'in Windows-1252, with semicolons': iconv.encode(CLEAN.replaceAll(',', ';'), 'windows-1252'),
    'in UTF-16, with tabs': iconv.encode(CLEAN.replaceAll(',', '\t'), 'utf-16'),
    'in unmarked UTF-16': iconv.encode(CLEAN, 'utf-16be'),
    'with a stray byte': Buffer.concat([
      Buffer.from(CLEAN.replace('\n', ',x\n').trimEnd()),
      Buffer.from([0x2c, 0xe9]),
    ]),
    'copied from a chat': `\`\`\`csv\n${CLEAN}\`\`\`\n`,
    'with a sep line': `sep=|\r${CLEAN.replaceAll(',', '|').replaceAll('\n', '\r')}`,
    'under a title': `Email list, spring\n\n${CLEAN.replace('email', ' E-Mail Address ')}`,
    'with no header': CLEAN.slice(CLEAN.indexOf('\n')),
    'with a header in another language': CLEAN.replace(/.*/, 'nimi,osoite,rooli'),
    'all in quotes': CLEAN.replace(/[^,\n]+/g, '"$&"'),
    'with a note of two lines': CLEAN.replace('role', 'role,note').replace(
      'admin',
      'admin,"one,\nbo@example.com"',
    ),
    'as a workbook': workbook(sheetOf([['Read me']]), sheetOf(cellsOf(CLEAN))),
  }),
)('a list %s gives the same people', async (_title, file) => {
  expect(await read(file)).toMatchObject(PEOPLE);
});

test.each([
  '"Sørli, Renée" <a@x.org>; Bo Chen <b@x.org>,\nmailto:c@x.org',
  'To: Sørli, Renée <a@x.org>, "boss@x.org" <b@x.org>, c@x.org <c@x.org>',
  'a@x.org b@x.org and C@X.ORG.',
  '- a@x.org\n- b@x.org (Bo)\n3. <mailto:c@x.org|c@x.org>',
  '1. Al Ng - a@x.org\n2. Bo Chen (b@x.org).\n3. Cy — c@x.org',
  'Email\na@x.org; b@x.org\n\nc@x.org',
])('the pasted list %j gives three addresses', async (text) => {
  expect(await addresses(text)).toEqual(['a@x.org', 'b@x.org', 'c@x.org']);
});

test('a bad row hides no other, and is never taken for someone else', async () => {
  expect(
    await read('name,email\n"Al,a@x.org\n\n"Bo",b@x.org\nJo,jo se@x.org\nCy,c@x.org d@x.org'),
  ).toMatchObject([
    { line: 2, address: 'a@x.org' },
    { line: 4, address: 'b@x.org' },
    { line: 5, address: 'jo se@x.org' },
    { line: 6, fault: expect.stringContaining('more than an address') },
  ]);
  expect(await read(`${'- '.repeat(50)}a@x.org`)).toMatchObject([
    { address: expect.stringMatching(/^- - /) },
  ]);
  expect(await addresses('a@x.org via (boss@x.org)')).not.toContain('boss@x.org');
  expect(await addresses('a@x.org, oops, b@x.org')).toEqual(['a@x.org', 'oops', 'b@x.org']);
  expect((await read(iconv.encode('rené@x.org', 'latin1')))[0].fault).toContain('UTF-8');
});

test('mentions and an exported roster name chat users', async () => {
  const roster = `\ufeffname,email,role,joined_at,ends_at,invited_by,invite_id,person_id,slack_user_id,discord_user_id\r\n'=Al,'+a@x.org,admin,,,boss@x.org,,,,\r\nBo,,member,,,,,,U2,\r\n`;

  expect(await read(roster)).toMatchObject([
    { name: '=Al', address: '+a@x.org', role: 'admin' },
    { name: 'Bo', address: undefined, userIds: ['U2'] },
  ]);
  expect(await read('<@U1|ada> <@!22>')).toMatchObject([{ userIds: ['U1'] }, { userIds: ['22'] }]);
});

test('several columns or sheets of addresses are not guessed between', async () => {
  const two = 'name,home email,parent email\nAl,a@x.org,b@x.org';

  await expect(read(two)).rejects.toThrow(/“home email” \(column 2\) and “parent email” \(column 3\)/);
  await expect(read('Al,a@x.org,b@x.org\nCy,c@x.org,d@x.org')).rejects.toThrow('column 2 and column 3');
  await expect(read(workbook(sheetOf([['a@x.org']]), sheetOf([['b@x.org']])))).rejects.toThrow(
    '“S1” and “S2”',
  );
  await expect(read(two, 'work')).rejects.toThrow('no column “work”');
  expect([await addresses(two, 'Parent E-mail'), await addresses(two, '2')]).toEqual([
    ['b@x.org'],
    ['a@x.org'],
  ]);
});

test('what is too large is refused', async () => {
  const bomb = Buffer.from(zipSync({ 'xl/styles.xml': Buffer.alloc(31 * 1024 * 1024) }, { level: 1 }));
  const lying = Buffer.from(bomb);
  lying.writeUInt32LE(100, lying.lastIndexOf('PK\x01\x02') + 24);

  for (const file of [
    Buffer.alloc(5 * 1024 * 1024 + 1, 'a'),
    'a@x.org\n'.repeat(10_001),
    'a@x.org '.repeat(30_000),
    bomb,
    lying,
    workbook('<row r="1000000"><c r="XFD1000000"><v>1</v></c></row>'),
  ])
    expect(await outcomeOf(readList(file))).toBe('too_large');

  expect(await readList(`email\n${'a@x.org\n'.repeat(10_000)}`)).toHaveLength(10_000);
});

test.each([
  '',
  'name,email\n',
  'Dear all',
  '%PDF-1.7\na@x.org',
  '[{"email":"a@x.org"}]',
  '\0\x01\x02a@x.org',
  'PK\x03\x04a@x.org',
])('%j is no list', (text) => expect(readList(text)).rejects.toThrow('not a list of people'));

test('any text is read or refused', async () => {
  const piece = fc.constantFrom(...'",;\t\n <>@\'(|', 'a@x.org', 'email', 'role', 'admin', '<@U1>', 'é');

  await fc.assert(
    fc.asyncProperty(fc.array(piece, { maxLength: 30, size: 'max' }), async (pieces) => {
      expect(['ok', 'invalid_input']).toContain(await outcomeOf(read(pieces.join(''))));
    }),
    { seed: 5, numRuns: 200 },
  );
});

test('a file is fetched only from the very origin allowed', () => {
  const urls = [
    'https://cdn.test/a',
    'http://cdn.test/a',
    'https://cdn.test.evil.test/',
    'https://cdn.test@evil.test/',
    '',
  ];
  expect(urls.filter((url) => isAtOrigin(url, ['https://cdn.test']))).toEqual(['https://cdn.test/a']);
});
