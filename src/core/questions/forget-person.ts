import type { Transaction } from '../../store/store.js';

const WORD_CHARACTER = /[\p{L}\p{N}]/u;

/** Deletes someone's own conversations, and those about their former teams that hold one of their names or addresses. */
export async function forgetPerson(tx: Transaction, personId: string, names: string[]): Promise<void> {
  const candidates = await tx.turn.findMany({
    where: {
      conversation: { team: { formerMembers: { some: { personId } } } },
      OR: names.flatMap((contains) => [
        { question: { contains } },
        { answer: { contains } },
        { offers: { contains } },
      ]),
    },
  });
  const naming = candidates.filter(({ question, answer, offers }) =>
    names.some((name) => hasWhole([question, answer, offers].join('\n'), name)),
  );

  await tx.conversation.deleteMany({ where: { personId } });
  for (const id of new Set(naming.map(({ conversationId }) => conversationId)))
    await tx.conversation.deleteMany({ where: { id } });
}

/** "Bo" is not in "Book". */
function hasWhole(text: string, name: string): boolean {
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
    if (!WORD_CHARACTER.test(text.charAt(at - 1) + text.charAt(at + name.length))) return true;
  }
  return false;
}
