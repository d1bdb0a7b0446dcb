import { Pool } from 'undici';

export const CONNECTIONS = 16;

export interface Call {
  method: 'GET' | 'POST';
  path: string;
  token?: string;
  body?: object;
}

export interface Answer {
  status: number;
  text: string;
}

/** Makes each call once, on connections that each wait for an answer before the next call. */
export async function sendAll(url: string, calls: Call[], connections = CONNECTIONS) {
  const pool = new Pool(url, { connections });
  const answers: Answer[] = [];
  const queue = calls.entries();

  async function work() {
    for (const [index, { method, path, token, body }] of queue) {
      const response = await pool.request({
        method,
        path,
        body: body && JSON.stringify(body),
        headers: {
          origin: url,
          ...(token && { authorization: `Bearer ${token}` }),
          ...(body && { 'content-type': 'application/json' }),
        },
      });
      answers[index] = { status: response.statusCode, text: await response.body.text() };
    }
  }

  const startedAt = performance.now();
  await Promise.all(Array.from({ length: connections }, work));
  const perSecond = (1000 * calls.length) / (performance.now() - startedAt);

  await pool.close();
  return { answers, perSecond };
}

/** The same for calls that must all succeed, since a refusal is quick and would flatter. */
export async function measure(url: string, calls: Call[]) {
  const { answers, perSecond } = await sendAll(url, calls);
  const refused = answers.findIndex(({ status }) => status >= 300);
  if (refused >= 0) throw new Error(`${calls[refused].path}: ${JSON.stringify(answers[refused])}`);

  return { perSecond, bodies: answers.map(({ text }) => JSON.parse(text)) };
}

export async function callOnce(url: string, call: Call) {
  return (await measure(url, [call])).bodies[0];
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

export const times = (ratio: number): string => `${ratio.toFixed(2)}x`;
