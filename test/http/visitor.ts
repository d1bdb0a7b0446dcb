const decoded = (html: string) =>
  html.replaceAll('&quot;', '"').replaceAll('&lt;', '<').replaceAll('&amp;', '&');
const textOf = (html: string) =>
  decoded(html.replace(/<(?:"[^"]*"|[^">])*>/g, ' '))
    .replace(/\s+/g, ' ')
    .trim();

/** A browser that keeps cookies and sends forms, but names no sender. It follows redirects only within Usher. */
export function visitorOf(usher: { url: string }) {
  const cookies = new Map<string, string>();

  async function open(address: string, request: RequestInit = {}) {
    const url = new URL(address, usher.url);
    const cookie = [...cookies].map((pair) => pair.join('=')).join('; ');
    const response = await fetch(url, {
      ...request,
      headers: { cookie, ...request.headers },
      redirect: 'manual',
    });

    for (const line of response.headers.getSetCookie()) {
      const [name, value] = line.split(';')[0].split('=');
      if (value) cookies.set(name, value);
      else cookies.delete(name);
    }

    const html = await response.text();
    const location = response.headers.get('location') ?? '';
    const page = {
      url,
      status: response.status,
      location,
      html,
      text: textOf(html),
      heading: textOf(/<h1>(.*?)<\/h1>/.exec(html)?.[1] ?? ''),
    };
    return location.startsWith('/') ? ((await open(location)) as typeof page) : page;
  }

  const post = (address: string, fields: Record<string, string> = {}, headers = {}) =>
    open(address, { method: 'POST', body: new URLSearchParams(fields), headers });

  return {
    cookies,
    open,
    post,

    /** Sends the form that has this button, with its hidden fields and any more. */
    press(page: { url: URL; html: string }, label: string, more: Record<string, string> = {}) {
      for (const form of page.html.match(/<form.*?<\/form>/gs) ?? []) {
        const button = form.match(/<button.*?<\/button>/gs)?.find((each) => textOf(each).startsWith(label));
        if (!button) continue;

        const sent = [...(form.match(/<input type="hidden".*?>/g) ?? []), button].join('');
        const fields = [...sent.matchAll(/name="(.*?)" value="(.*?)"/g)].map(([, name, value]) => [
          name,
          decoded(value),
        ]);
        const action = /^<form[^>]* action="(.*?)"/.exec(form)?.[1] ?? page.url.href;
        return post(action, { ...Object.fromEntries(fields), ...more });
      }
      throw new Error(`No button "${label}" in: ${textOf(page.html)}`);
    },

    /** The name on the account page, or `null`. */
    async who() {
      const { url, heading } = await open('/account');
      return url.pathname === '/account' ? heading : null;
    },
  };
}
