import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { KeywordIndex } from '../../src/core/handbook/keyword-index.js';
import { cleanText } from '../../src/core/handbook/read-markdown.js';
import { MAX_PASSAGE_LENGTH, splitDocument } from '../../src/core/handbook/split-document.js';
import { readDocument } from '../../src/lists/read-document.js';

const SAMPLE = readFileSync(new URL('sample.md', import.meta.url), 'utf8');
const ABROAD = `
## 设备
新员工的笔记本电脑由行政部发放。
## 休暇
有給休暇は人事部に申請してください。
## 출장
출장비는 다음 달에 정산됩니다.
## Straße
Die Urlaubstage stehen im Vertrag.
## Отпуск
Заявление на отпуск подают за две недели.`;

const split = (text: string) => splitDocument(cleanText(text));
const read = async (file) => split((await readDocument(file)).text);
const headings = (text: string) => split(text).pieces.map(({ heading }) => heading);

test('passages follow headings, however those are written', () => {
  expect(split(SAMPLE).title).toBe('Onboarding');
  expect(headings(SAMPLE)).toEqual([
    null,
    'Equipment › Laptops',
    'Equipment › Wi-Fi',
    'Time off › Vacation',
    'Time off › Sick leave',
    'Expenses',
  ]);
  expect(headings('One\n===\na\n\nTwo\n---\nb\n\n---\n\n# [**Three**](x) ##\nc')).toEqual([
    'One',
    'One › Two',
    'Three',
  ]);
  expect(headings('LAPTOPS\nAsk IT.\n\nPARKING\n\nThere is none.')).toEqual(['LAPTOPS', 'PARKING']);
  expect(split('---\nNot front matter\n\n---\n\nAt all').pieces[0].text).toBe('Not front matter\n\nAt all');
  expect(split('a <!-- one -->b\n<!-- two\n# three\n-->\nc --> d').pieces).toEqual([
    { heading: null, text: 'a b\n\nc --> d' },
  ]);
});

test('no passage is too long or broken, and no word is lost', () => {
  const part = fc.constantFrom(
    'word',
    ' ',
    '\n',
    '\n\n',
    '. ',
    '😀'.repeat(301),
    'long '.repeat(150),
    '\n## H\n',
  );

  fc.assert(
    fc.property(fc.array(part, { maxLength: 40, size: 'max' }), (parts) => {
      const texts = split(parts.join('')).pieces.map(({ text }) => text);
      const bare = (all: string[]) => all.join('').replace(/[\s#H]/g, '');

      expect(texts.filter((text) => text.length > MAX_PASSAGE_LENGTH || !text.isWellFormed())).toEqual([]);
      expect(bare(texts)).toBe(bare(parts));
    }),
    { seed: 8, numRuns: 60 },
  );
});

test.each(
  Object.entries({
    'a byte-order mark and CRLF': `\ufeff${SAMPLE.replaceAll('\n', '\r\n')}`,
    'CR and trailing spaces': SAMPLE.replaceAll('\n', ' \r'),
    'UTF-16': iconv.encode(SAMPLE, 'utf-16le', { addBOM: true }),
    'UTF-16 with no mark': iconv.encode(SAMPLE, 'utf-16be'),
    'Windows-1252': iconv.encode(SAMPLE, 'windows-1252'),
    'loose accents and hard spaces': SAMPLE.normalize('NFD').replaceAll(' ', '\u00a0'),
    'colour codes': SAMPLE.replace('28 days', '\x1b[32m28 days\x1b[0m'),
    'YAML front matter': `---\r\ntags:\r\n  - new\r\ntitle: "Onboarding"\r\n---\r\n${SAMPLE}`,
    'TOML front matter': `+++\ndraft = false\n+++\n\n${SAMPLE}`,
  }),
)('a file with %s gives the same passages', async (_name, file) => {
  expect(await read(file)).toEqual(split(SAMPLE));
});

test('an absurd run of one character is read without a stall', () => {
  expect(cleanText(`a${'\r'.repeat(700_000)}b`)).toHaveLength(700_002);
  expect(cleanText(`x${'\u0301\u0323'.repeat(350_000)}`)).toHaveLength(31);
  expect(split(`${'`'.repeat(199_000)}x\``).pieces).toHaveLength(200);
});

test('another kind of file is refused by name', async () => {
  const files = {
    'a PDF': `%PDF-1.7\n${'x'.repeat(2_000_000)}`,
    'a Word file': zipSync({ 'word/document.xml': new Uint8Array(9) }),
    'an old Word': Buffer.from('d0cf11e0a1b11ae1', 'hex'),
    'a web page': '\ufeff<!DOCTYPE html><p>Hi',
    'not text': Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)),
  };

  for (const [name, file] of Object.entries(files))
    await expect(read(file)).rejects.toThrow(`That is ${name}`);
});

test('questions as people type them find their passage, or nothing', async () => {
  const passages = split(SAMPLE + ABROAD).pieces.map((piece) => ({
    ...piece,
    id: piece.heading?.split(' › ').at(-1) ?? 'Intro',
    title: 'Onboarding',
  }));
  const index = await KeywordIndex.of(passages);

  const answers = {
    'how do I get a laptop?': 'Laptops',
    'HOW DO I ORDER LAPTOPS': 'Laptops',
    'my laptop broke yesterday, who do I tell?': 'Laptops',
    'where’s my labtop': 'Laptops',
    latpop: 'Laptops',
    'how do I reach IT?': 'Laptops',
    "what's the wifi password": 'Wi-Fi',
    cafe: 'Wi-Fi',
    'how many vacaton days do I have?': 'Vacation',
    "I'm sick, what do I do": 'Sick leave',
    'reimbursement for a receipt': 'Expenses',
    '怎么申请笔记本电脑？': '设备',
    休暇の申請方法は: '休暇',
    '출장비를 어떻게 받나요?': '출장',
    'Wie viel Urlaub habe ich?': 'Straße',
    strasse: 'Straße',
    'как мне взять отпуск?': 'Отпуск',

    'what is the policy on dogs?': undefined,
    'where can I park my car at the office?': undefined,
    'what is the capital of France': undefined,
    'how do I?': undefined,
    '公司的停车场在哪里？': undefined,
    '?! * "': undefined,
    'constructor __proto__': undefined,
  };

  expect(
    Object.fromEntries(Object.keys(answers).map((question) => [question, index.rank(question)[0]])),
  ).toEqual(answers);
});
