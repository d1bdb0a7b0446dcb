import { domainToASCII } from 'node:url';
import addresses from 'email-addresses';
import { invalid } from './refusal.js';
import { oneLine } from './user-text.js';
import { quoted } from './wording.js';

const MAX_ADDRESS_LENGTH = 254;
const MAX_TYPED_LENGTH = 500;
const PLAIN = /^[a-z0-9_+-]+(\.[a-z0-9_+-]+)*@[a-z0-9.-]+$/;
const DOMAIN = /^([a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?\.)+[a-z]([a-z0-9-]{0,61}[a-z0-9])?$/;

/** The one form in which addresses are stored and compared, or `null` for text that is not one address. */
export function normaliseAddress(text: string): string | null {
  if (text.length > MAX_TYPED_LENGTH || /\p{Cc}/u.test(text.trim())) return null;

  const line = oneLine(text).toLowerCase();
  const [, inBrackets] = /^[^<>]*<([^<>]+)>$/.exec(line) ?? [];
  const bare = (inBrackets ?? line).trim().replace(/^mailto:/, '');
  if (!PLAIN.test(bare) && !isAddress(bare)) return null;

  const at = bare.lastIndexOf('@');
  const domain = normaliseDomain(bare.slice(at + 1));
  const address = `${bare.slice(0, at)}@${domain}`;
  return domain && address.length <= MAX_ADDRESS_LENGTH ? address : null;
}

export function requireAddress(field: string, text: string): string {
  const address = normaliseAddress(text);
  if (address) return address;

  throw invalid(
    field,
    `The ${field} ${quoted(oneLine(text))} is not an e-mail address. Write it like cy@example.com.`,
  );
}

export function normaliseDomain(text: string): string | null {
  const domain = /[/\\?#%:\s]/.test(text) ? '' : domainToASCII(text);
  return DOMAIN.test(domain) ? domain : null;
}

/** Quoted names and comments are lawful, but give one mailbox many spellings. */
function isAddress(text: string): boolean {
  return (
    !/[\s"(),:;<>\\]/.test(text) &&
    addresses.parseOneAddress({ input: text, rfc6532: true, strict: true }) !== null
  );
}
