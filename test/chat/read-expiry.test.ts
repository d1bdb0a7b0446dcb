import { expect, test } from 'vitest';
import { readExpiry } from '../../src/chat/parsing/read-expiry.js';
import { settleTerms } from '../../src/core/invites/invite-terms.js';

const NOW = new Date('2027-01-01T12:00:00Z');
const read = (text: string) => readExpiry('expires', text, NOW);

test.each([
  ['3d', '2027-01-04T12:00:00Z'],
  ['3 Days', '2027-01-04T12:00:00Z'],
  ['in 3\u00a0days', '2027-01-04T12:00:00Z'],
  ['1w2d', '2027-01-10T12:00:00Z'],
  ['1 week and 2 days', '2027-01-10T12:00:00Z'],
  ['1.5h', '2027-01-01T13:30:00Z'],
  ['30m', '2027-01-01T12:30:00Z'],
  ['2027-01-31', '2027-01-31T23:59:59Z'],
  ['2027/1/1', '2027-01-01T23:59:59Z'],
])('%s ends at %s', (text, end) => {
  expect(read(text)).toEqual(new Date(end));
});

test('never is no expiry', () => {
  expect(read('Never')).toBeNull();
});

test.each([
  ['03/04/2027', 'ambiguous'],
  ['3.4.27', 'ambiguous'],
  ['2027-02-30', 'not a day of the calendar'],
  ['2027-13-01', 'not a day of the calendar'],
  ...['7', '-3d', '0d', '3 dyas', '3d or so', '1w2', 'friday', '3constructor'].map((text) => [
    text,
    'not a length of time',
  ]),
])('%s is refused as %s, with an example', (text, cause) => {
  expect(() => read(text)).toThrow(`“${text}” is ${cause}`);
  expect(() => read(text)).toThrow('expires:2028-01-31');
});

test.each([
  ['2020-01-31', /2020-01-31 is in the past/],
  ['99999999999999 years', /too far away/],
])('%s can be read, and the core refuses it', (text, cause) => {
  expect(() => settleTerms('link', { expiresAt: read(text) }, NOW)).toThrow(cause);
});
