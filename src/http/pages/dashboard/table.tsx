import type { ComponentChildren, VNode } from 'preact';
import { MAX_NAME_LENGTH } from '../../../core/limits.js';
import type { Page } from '../../../core/paging.js';
import { Link } from '../link.js';
import { usePath } from '../send-page.js';

interface Column<Item> {
  title: string;
  cell(item: Item): ComponentChildren;
  /** Its cells are buttons, so its title is only read out. */
  isActions?: boolean;
}

interface TableProps<Item> {
  label: string;
  items: Item[];
  /** Unique on the page. */
  idOf(item: Item): string;
  /** `false` stands for a column that this viewer does not get. */
  columns: (Column<Item> | false)[];
  empty?: VNode;
}

/** On a phone, each row becomes a card headed by its first cell. */
export function Table<Item>({ label, items, idOf, columns, empty }: TableProps<Item>): VNode {
  if (items.length === 0 && empty) return empty;

  const shown = columns.filter((column) => column !== false);

  return (
    <table class="table" aria-label={label}>
      <thead>
        <tr>
          {shown.map(({ title, isActions }) => (
            <th scope="col" key={title}>
              {isActions ? <span class="unseen">{title}</span> : title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {items.map((item) => (
          <tr key={idOf(item)} id={`row-${idOf(item)}`}>
            {shown.map(({ title, cell, isActions }) => (
              <td key={title} data-title={title} class={isActions ? 'row-actions' : undefined}>
                {cell(item)}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** `path` with these fields of its query set, or taken out where they are empty. */
export function withQuery(path: string, fields: Record<string, string | null | undefined>): string {
  const [bare, ...rest] = path.split('?');
  const query = new URLSearchParams(rest.join('?'));

  for (const [name, value] of Object.entries(fields)) {
    if (value) query.set(name, value);
    else query.delete(name);
  }
  return query.size > 0 ? `${bare}?${query}` : `${bare}`;
}

/** `here` is the list's path and query. Its route reads `cursor`. */
export function Paging({ page, here }: { page: Omit<Page<unknown>, 'items'>; here: string }): VNode | null {
  const { previousCursor, nextCursor } = page;
  if (!previousCursor && !nextCursor) return null;

  return (
    <nav class="paging" aria-label="Pages">
      {previousCursor && (
        <Link class="button small" to={withQuery(here, { cursor: previousCursor })}>
          ← Previous
        </Link>
      )}
      {nextCursor && (
        <Link class="button small next" to={withQuery(here, { cursor: nextCursor })}>
          Next →
        </Link>
      )}
    </nav>
  );
}

/** A form that narrows a list. With script it applies as you type, and its button is not needed. */
export function Filters({ to, children }: { to: string; children: ComponentChildren }): VNode {
  return (
    <search>
      <form class="filters" action={usePath(to)} data-filters>
        {children}
        <button class="button" type="submit">
          Show
        </button>
      </form>
    </search>
  );
}

interface FilterProps {
  label: string;
  name: string;
  value?: string;
}

export function SearchFilter({ label, name, value }: FilterProps): VNode {
  return (
    <input
      type="search"
      name={name}
      value={value}
      aria-label={label}
      placeholder={label}
      autocomplete="off"
      maxLength={MAX_NAME_LENGTH}
    />
  );
}

/** `options` are the words for each value. */
export function ChoiceFilter({
  label,
  name,
  value = '',
  options,
}: FilterProps & { options: Record<string, string> }): VNode {
  return (
    <select name={name} aria-label={label}>
      {Object.entries(options).map(([option, words]) => (
        <option value={option} selected={option === value} key={option}>
          {words}
        </option>
      ))}
    </select>
  );
}
