import { foldForSearch } from '../core/user-text.js';
import { namesSomeone } from './entries.js';
import { type Line, MAX_LINES_ABOVE_ROWS } from './lines.js';

const MAX_HEADING_LENGTH = 100;
const MAX_COLUMNS = 500;

/** Matched against a heading's letters alone, in lower case and without accents. */
const HEADINGS = {
  address: /^(adresse|direccionde|indirizzo)?(e?mails?|courriel|correo(electronico)?|epost)(add?ress?e?s?)?$/,
  /** "Work email", "Manager's e-mail". */
  someAddress: /email|^mail|courriel|correo/,
  role: /^(team|member|user)?(roles?|rolle|rol|ruolo)$/,
  name: /^((full|display)?name|nom|nombre|nome|naam)$/,
  firstName: /^(firstname|givenname|vorname|prenom)$/,
  lastName: /^(lastname|surname|familyname|nachname)$/,
  userId: /^(slack|discord)(user|member)?id$/,
};

export type Heading = keyof typeof HEADINGS;

export function lettersOf(cell: string): string {
  return foldForSearch(cell).replace(/[^\p{L}\p{N}]/gu, '');
}

export function headingOf(cell: string): Heading | undefined {
  if (!cell || cell.length > MAX_HEADING_LENGTH || cell.includes('@')) return undefined;

  const letters = lettersOf(cell.replace(/\((required|optional)\)/i, ''));
  return (Object.keys(HEADINGS) as Heading[]).find((heading) => HEADINGS[heading].test(letters));
}

/** The line that names the columns, if there are several. Of two, such as a title and a header, the one that names more. */
export function findHeader(lines: Line[]): Line | undefined {
  let best: { line?: Line; known: number } = { known: 0 };
  let isAboveRows = true;

  for (const line of lines.slice(0, MAX_LINES_ABOVE_ROWS)) {
    if (line.cells.some(namesSomeone)) isAboveRows = false;
    else if (line.cells.length > 1 && line.cells.length <= MAX_COLUMNS) {
      const known = line.cells.filter(headingOf).length;
      const isBetter = isAboveRows ? known > 0 && known >= best.known : known > Math.max(1, best.known);
      if (isBetter) best = { line, known };
    }
  }
  return best.line;
}
