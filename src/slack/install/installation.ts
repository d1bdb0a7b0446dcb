import { z } from 'zod';

const installation = z.object({
  workspaceId: z.string(),
  workspaceName: z.string().optional(),
  botUserId: z.string(),
  botToken: z.string(),
  /** When Slack issued the first token, or vouched for SLACK_BOT_TOKEN. In epoch milliseconds. */
  installedAt: z.number(),
  rotation: z.object({ refreshToken: z.string(), expiresAt: z.number() }).optional(),
});

/** The app as installed in one workspace. */
export type Installation = z.infer<typeof installation>;

export function readInstallation(secret: string | null): Installation | null {
  return secret === null ? null : installation.parse(JSON.parse(secret));
}

const issued = z.object({
  access_token: z.string(),
  refresh_token: z.string().optional(),
  expires_in: z.number().optional(),
});

/** The tokens in an answer of `oauth.v2.access`. */
export function readTokens(answer: unknown): Pick<Installation, 'botToken' | 'rotation'> {
  const { access_token: botToken, refresh_token: refreshToken, expires_in: seconds } = issued.parse(answer);
  if (!refreshToken || seconds === undefined) return { botToken };

  return { botToken, rotation: { refreshToken, expiresAt: Date.now() + seconds * 1000 } };
}
