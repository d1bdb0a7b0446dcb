/** What a scripted model does at one step. */
export interface Move {
  text?: string | string[];
  tools?: Record<string, unknown>;
  /** Refuses the request. */
  status?: number;
  message?: string;
  /** Answers with exactly this, in neither format's own way. */
  raw?: { type: string; body: string };
  /** After its text: sends an error event, drops the socket, or waits for this. */
  ending?: 'error' | 'drop' | Promise<unknown>;
}

/** A request, in neither format. */
export interface Heard {
  system: string;
  /** Like `user: Hello`, leaving out tools. */
  said: string[];
  tools: string[];
  results: unknown[];
}

export interface Wire {
  keyIn(headers): string | undefined;
  /** Throws where the real provider would answer 400. */
  read(body, headers): Heard;
  error(message: string): object;
  opening(): object[];
  text(piece: string): object[];
  closing(move: Move, body): (object | string)[];
}

export const USAGE = { input: 1_000, output: 100 };

export function parsed(result: string) {
  try {
    return JSON.parse(result);
  } catch {
    return result;
  }
}
