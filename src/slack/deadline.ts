/** Leaves a second of Slack's three for the way there and back. */
const ACK_AFTER_MS = 2000;

export const LATE = Symbol('late');

/** The outcome of `work` if it comes in time for the ack. The work goes on either way. */
export async function beforeAck<T>(work: Promise<T>): Promise<T | typeof LATE> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<typeof LATE>((resolve) => {
    timer = setTimeout(resolve, ACK_AFTER_MS, LATE);
  });

  try {
    return await Promise.race([work, late]);
  } finally {
    clearTimeout(timer);
  }
}
