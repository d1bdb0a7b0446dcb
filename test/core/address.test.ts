import { expect, test } from 'vitest';
import { normaliseAddress } from '../../src/core/address.js';

test.each([
  [' Cy@Example.COM\n', 'cy@example.com'],
  ['Cy Okafor <cy@example.com>', 'cy@example.com'],
  ['"Okafor, Cy" <CY@example.com>', 'cy@example.com'],
  ['mailto:cy@example.com', 'cy@example.com'],
  ['\u00a0cy@example.com\u200b', 'cy@example.com'],
  ['cy+team@bücher.example', 'cy+team@xn--bcher-kva.example'],
  ['rene\u0301@example.com', 'rené@example.com'],
  ["o'neil@example.com", "o'neil@example.com"],
])('%j is %j', (typed, address) => {
  expect(normaliseAddress(typed)).toBe(address);
});

test.each([
  'cy',
  'cy@',
  'cy@localhost',
  'cy@example..com',
  'cy okafor@example.com',
  'a@b@example.com',
  'a@example.com, b@example.com',
  'cy@example.com\nBcc: eve@example.com',
  'cy\0@example.com',
  'cy@example.com/evil.test',
  'cy@127.0.0.1',
  `${'c'.repeat(250)}@example.com`,
])('%j is no address', (typed) => {
  expect(normaliseAddress(typed)).toBeNull();
});
