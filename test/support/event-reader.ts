/** Reads Server-Sent Events from a response. */
export function readEvents(response: Response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let unread = '';

  /** `null` once the stream has ended. */
  async function next() {
    for (;;) {
      const [whole, event, data] = /event: (.*)\ndata: (.*)\n\n/.exec(unread) ?? [];
      if (whole) {
        unread = unread.slice(unread.indexOf(whole) + whole.length);
        return { event, ...JSON.parse(data) };
      }

      const { value, done } = await reader.read();
      if (done) return null;
      unread += value;
    }
  }

  return {
    next,
    close: () => reader.cancel(),

    /** The events up to and including the first that fits, or up to the stream's end. */
    async until(fits: (event) => boolean = () => false) {
      const events = [];
      for (let event = await next(); event; event = await next()) {
        events.push(event);
        if (fits(event)) break;
      }
      return events;
    },
  };
}
