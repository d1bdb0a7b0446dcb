import type { Prisma } from './generated/sqlite/client.js';

type Table = Prisma.ModelName;
type Model<Name extends Table> = Prisma.TypeMap['model'][Name];
type Row<Name extends Table> = Model<Name>['payload']['scalars'];
type NewRow<Name extends Table> = Exclude<Model<Name>['operations']['createMany']['args']['data'], unknown[]>;

type Condition<Value> = Value | { in: Value[] } | { gt: Value } | { lt: Value } | { lte: Value };

/** Every condition must hold. `undefined` is an error here, never a wildcard. */
export type Where<Name extends Table> = { [Column in keyof Row<Name>]?: Condition<Row<Name>[Column]> };

interface Listing<Name extends Table> {
  orderBy?: (keyof Row<Name> & string)[];
  order?: 'asc' | 'desc';
  take?: number;
}

/**
 * One-table statements for the hot paths, typed from the model. A Prisma call costs some twenty times the SQL that it
 * runs, and a redemption makes twenty. Anything with a join, or off those paths, stays with Prisma.
 */
export interface RowReader {
  find<Name extends Table>(table: Name, where: Where<Name>): Promise<Row<Name> | null>;
  /** For a row that must exist, such as one that a foreign key names. */
  get<Name extends Table>(table: Name, where: Where<Name>): Promise<Row<Name>>;
  list<Name extends Table>(table: Name, where: Where<Name>, listing?: Listing<Name>): Promise<Row<Name>[]>;
}

export interface RowWriter extends RowReader {
  insert<Name extends Table>(table: Name, row: NewRow<Name>): Promise<Row<Name>>;
  /** Gives how many rows matched. */
  update<Name extends Table>(table: Name, where: Where<Name>, data: Partial<Row<Name>>): Promise<number>;
}

/** How an engine runs SQL whose values are `?`. Only names from the model are ever written into the text. */
export interface SqlRunner {
  query(sql: string, values: unknown[]): Promise<unknown[]>;
  execute(sql: string, values: unknown[]): Promise<number>;
}

const OPERATORS: Record<string, string> = { gt: '>', lt: '<', lte: '<=' };

export function createRows(runner: SqlRunner): RowWriter {
  async function list<Name extends Table>(
    table: Name,
    where: Where<Name>,
    { orderBy = [], order = 'asc', take }: Listing<Name> = {},
  ): Promise<Row<Name>[]> {
    const values: unknown[] = [];
    const filter = filterOf(where, values);
    if (filter === null) return [];

    const sorting = orderBy.map((column) => `"${column}" ${order === 'asc' ? 'ASC' : 'DESC'}`).join(', ');
    const rest = `${sorting && ` ORDER BY ${sorting}`}${take === undefined ? '' : ` LIMIT ${Math.trunc(take)}`}`;
    return (await runner.query(`SELECT * FROM "${table}" WHERE ${filter}${rest}`, values)) as Row<Name>[];
  }

  const find: RowReader['find'] = async (table, where) => (await list(table, where, { take: 1 }))[0] ?? null;

  return {
    list,
    find,

    async get(table, where) {
      const row = await find(table, where);
      if (!row) throw new Error(`A row of ${table} is missing`);

      return row;
    },

    async insert<Name extends Table>(table: Name, row: NewRow<Name>) {
      const { columns, values } = givenIn(row);
      const sql = `INSERT INTO "${table}" (${columns.join(', ')}) VALUES (${placesFor(values)}) RETURNING *`;
      return (await runner.query(sql, values))[0] as Row<Name>;
    },

    async update(table, where, data) {
      const { columns, values } = givenIn(data);
      const filter = filterOf(where, values);
      const changes = columns.map((column) => `${column} = ?`).join(', ');

      return filter === null ? 0 : runner.execute(`UPDATE "${table}" SET ${changes} WHERE ${filter}`, values);
    },
  };
}

function givenIn(row: object): { columns: string[]; values: unknown[] } {
  const given = Object.entries(row).filter(([, value]) => value !== undefined);
  return { columns: given.map(([column]) => `"${column}"`), values: given.map(([, value]) => value) };
}

function placesFor(values: unknown[]): string {
  return values.map(() => '?').join(', ');
}

/** Adds its values to `values`. `null` if nothing can match. */
function filterOf(where: object, values: unknown[]): string | null {
  const tests: string[] = [];

  for (const [column, condition] of Object.entries(where)) {
    const isPlain = typeof condition !== 'object' || condition === null || condition instanceof Date;
    const [operator = '', value] = isPlain ? ['', condition] : (Object.entries(condition)[0] ?? []);
    if (value === undefined) throw new Error(`The condition on ${column} has no value`);

    if (Array.isArray(value) && operator === 'in') {
      if (value.length === 0) return null;
      tests.push(`"${column}" IN (${placesFor(value)})`);
      values.push(...value);
    } else if (value === null && isPlain) {
      tests.push(`"${column}" IS NULL`);
    } else {
      tests.push(`"${column}" ${OPERATORS[operator] ?? '='} ?`);
      values.push(value);
    }
  }
  return tests.join(' AND ');
}
