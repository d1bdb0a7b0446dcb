import type { Finding } from '../../chat/finding.js';
import type { Config } from '../../config.js';

const SUBJECT = 'Public address';
const WAIT_MS = 10_000;

const finding = (verdict: Finding['verdict'], detail: string): Finding => ({
  verdict,
  subject: SUBJECT,
  detail,
});

export async function checkPublicAddress(config: Config): Promise<Finding[]> {
  const { publicUrl, slack, discord } = config;

  if (!publicUrl) {
    if (slack?.client || discord?.client) {
      return [finding('failure', 'Signing in needs an address to come back to: set PUBLIC_URL.')];
    }
    return [
      finding(
        'warning',
        'There is none, so invites are accepted only in chat. Set PUBLIC_URL for web links.',
      ),
    ];
  }

  return [...checkScheme(new URL(publicUrl), config), await checkHealth(publicUrl, config)];
}

function checkScheme({ protocol, hostname }: URL, { slack }: Config): Finding[] {
  if (protocol === 'https:') return [];

  const cure = 'put Usher behind a proxy with a certificate, and start PUBLIC_URL with https://.';
  if (slack?.client) return [finding('failure', `Slack sends people back only to an https address: ${cure}`)];
  if (slack && !slack.appToken)
    return [finding('failure', `Slack sends commands only to an https address: ${cure}`)];

  return /^(localhost|127\.[\d.]+|\[::1\])$/.test(hostname)
    ? [
        finding(
          'warning',
          'Its links open only on this machine: set PUBLIC_URL to an address that others can reach.',
        ),
      ]
    : [finding('warning', `Invites’ tokens and sign-ins travel unencrypted: ${cure}`)];
}

async function checkHealth(publicUrl: string, { host, port }: Config): Promise<Finding> {
  const url = `${publicUrl}/health`;
  const cure = `start Usher, and check that PUBLIC_URL leads to ${host}:${port}.`;

  try {
    const response = await fetch(url, { redirect: 'manual', signal: AbortSignal.timeout(WAIT_MS) });
    const body = (await response.json().catch(() => null)) as { status?: unknown } | null;
    if (response.ok && body?.status === 'ok') return finding('ok', `Usher answers at ${publicUrl}.`);

    const location = response.headers.get('location');
    if (location)
      return finding(
        'failure',
        `${url} redirects to ${location}: set PUBLIC_URL to the final address, with no sign-in before it.`,
      );

    return finding(
      'failure',
      `${url} answers with status ${response.status}, but not as Usher does: ${cure}`,
    );
  } catch (error) {
    const { cause, message } = error as Error & { cause?: NodeJS.ErrnoException };
    const reason = cause?.code ?? cause?.message ?? message;

    return /CERT|SSL|TLS|SIGNATURE/.test(reason)
      ? finding(
          'failure',
          `${url} has no certificate that can be trusted (${reason}): give the proxy a valid one for that name.`,
        )
      : finding('failure', `${url} does not answer (${reason}): ${cure}`);
  }
}
