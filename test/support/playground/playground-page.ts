import type { Locator, Page } from 'playwright-core';

/** What a visitor does on the playground's page. */
export function playgroundPage(page: Page) {
  const box = page.getByRole('combobox');
  const messages = page.getByRole('article');

  async function follow(link: Locator): Promise<void> {
    await Promise.all([page.waitForEvent('load'), link.click()]);
  }

  async function replyTo(endpoint: string, act: () => Promise<void>): Promise<Locator> {
    const [response] = await Promise.all([page.waitForResponse(`**/playground/${endpoint}`), act()]);
    const { message } = (await response.json()) as { message: string };

    const reply = page.locator(`[id="${message}"]`);
    await reply.waitFor();
    return reply;
  }

  /** Sends what is in the box, and gives the message that answers it. */
  const submit = () => replyTo('send', () => box.press('Enter'));

  const person = (name: string) =>
    page.getByRole('navigation', { name: 'Play as' }).getByRole('link', { name });

  return {
    box,
    messages,
    person,
    submit,

    async send(text: string): Promise<Locator> {
      await box.fill(text);
      return submit();
    },

    /** Presses the latest button with that label. */
    press: (name: string) => replyTo('press', () => messages.getByRole('button', { name }).last().click()),

    playAs: (name: string) => follow(person(name)),
    open: (name: string) =>
      follow(page.getByRole('navigation', { name: 'Conversations' }).getByRole('link', { name })),
    takeStep: (name: string) => follow(page.getByRole('complementary').getByRole('link', { name })),

    /** Clicks the link in a message, and gives the tab that opens. */
    async openLink(message: Locator): Promise<Page> {
      const [tab] = await Promise.all([
        page.context().waitForEvent('page'),
        message.getByRole('link').first().click(),
      ]);
      await tab.waitForLoadState();
      return tab;
    },
  };
}
