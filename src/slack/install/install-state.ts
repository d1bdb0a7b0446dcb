import { createHmac, randomBytes } from 'node:crypto';
import { jwtVerify, SignJWT } from 'jose';

export const STATE_SECONDS = 600;

/** The `state` of an install: signed, so that any process can check it, and good only beside its browser's cookie. */
export class InstallState {
  /** When each spent state would have expired. Across processes, Slack's code is what works only once. */
  private readonly spent = new Map<string, number>();

  constructor(private readonly clientSecret: string) {}

  async issue(): Promise<{ state: string; cookie: string }> {
    const cookie = randomBytes(32).toString('hex');
    const state = await new SignJWT()
      .setProtectedHeader({ alg: 'HS256' })
      .setExpirationTime(`${STATE_SECONDS}s`)
      .sign(this.keyFor(cookie));

    return { state, cookie };
  }

  async spend(state: string, cookie: string): Promise<boolean> {
    const verified = await jwtVerify(state, this.keyFor(cookie), { algorithms: ['HS256'] }).catch(() => null);
    if (!verified || this.spent.has(cookie)) return false;

    for (const [earlier, expiresAt] of this.spent) {
      if (expiresAt > Date.now()) break;
      this.spent.delete(earlier);
    }

    this.spent.set(cookie, Date.now() + STATE_SECONDS * 1000);
    return true;
  }

  private keyFor(cookie: string): Uint8Array {
    return createHmac('sha256', this.clientSecret).update(`install:${cookie}`).digest();
  }
}
