import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { afterAll, describe, expect, it } from 'vitest';
import { periodFileOf } from '../../lib/input/period-file.ts';
import { drain } from '../../lib/pipeline/drain.ts';
import { requestRebuild, submit } from '../../lib/pipeline/requests.ts';
import { TABLE_NAMES, TABLE_SCHEMAS } from '../../lib/results/tables.ts';
import { folderStorage } from '../../lib/storage/folder.ts';
import { scratchFolder } from '../pipeline/stores.ts';
import { allRows, graphOf } from '../pipeline/support.ts';

const duckdb = await DuckDBInstance.create(':memory:', { autoinstall_known_extensions: 'false' });
const connection = await duckdb.connect();
afterAll(() => duckdb.closeSync());

const query = async (sql, ...values) => (await connection.runAndReadAll(sql, values)).getRowObjectsJS();
const unordered = (rows) => rows.map((row) => JSON.stringify(row, Object.keys(row).sort())).sort();

const memberRows = (communities) =>
  communities.flatMap(({ step, k, community_id, size, members }) =>
    members.map((member) => ({ step, k, community_id, member, size_of_community: size })),
  );

const NAME = "Größe's 網";
const PERIODS = [
  'a b, b c, a c, x y, y z, x z, 007 😀',
  'b x, c x, b y, c y, a d, b d, c d, "q" größe',
  'a b, b c, a c, x y, y z, x z',
  '',
];

async function published() {
  const folder = scratchFolder();
  const context = { storage: folderStorage(folder), defaults: { gate: 'always', keep: 1, averageOver: 2 } };
  for (const [at, text] of PERIODS.entries())
    await submit(context, NAME, periodFileOf({ name: `p${at}`, graph: graphOf(text) }));
  await drain(context, NAME);
  return { context, filesOf: (table) => join(folder, 'tables', table, '*', '*.parquet') };
}

describe('the published tables, read by DuckDB', () => {
  it('hold the rows of the results, also after a rebuild that updates less', async () => {
    const { context, filesOf } = await published();
    for (const changes of [{}, { gate: 'adaptive' }]) {
      await requestRebuild(context, NAME, changes);
      await drain(context, NAME);
      const rows = await allRows(context, NAME);
      const expected = {
        ...rows,
        communities: rows.communities.map(({ members: _, ...row }) => row),
        members: memberRows(rows.communities),
        diagram: rows.diagram.map((row) => ({ ...row, orders_spanned: row.birth - row.death })),
      };
      for (const table of ['members', 'diagram']) {
        const found = await query(
          'SELECT * EXCLUDE (network) FROM read_parquet($1)',
          filesOf(`latest_${table}`),
        );
        const latest = expected[table].filter(({ step }) => step === rows.periods.at(-1).tree_step);
        expect(unordered(found)).toEqual(unordered(latest));
      }
      for (const table of TABLE_NAMES) {
        const found = await query('SELECT * FROM read_parquet($1)', filesOf(table));
        expect(found.length).toBeGreaterThan(0);
        expect(unordered(found)).toEqual(
          unordered(expected[table].map((row) => ({ network: NAME, ...row }))),
        );
      }
      const filtered = 'SELECT * FROM read_parquet($1) WHERE network = $2 AND step = 0 AND member = $3';
      expect(await query(filtered, filesOf('members'), NAME, '😀')).toHaveLength(1);
    }
  });

  it.each(TABLE_NAMES)('%s has the types of its schema', async (table) => {
    const { filesOf } = await published();
    const types = { string: 'VARCHAR', int: 'INTEGER', double: 'DOUBLE', boolean: 'BOOLEAN' };
    const described = await query('DESCRIBE SELECT * FROM read_parquet($1)', filesOf(table));
    expect(described.map((column) => [column.column_name, column.column_type])).toEqual(
      TABLE_SCHEMAS[table].columns.map(({ name, type }) => [name, types[type]]),
    );
  });
});

it('divides the members of a large tree by their labels, and a rebuild empties every part', async () => {
  const folder = scratchFolder();
  const context = { storage: folderStorage(folder) };
  // In UTF-16 the first of these signs sorts after the second, and in UTF-8 before it.
  const label = (at) => `https://example.org/people/${['ａ', '😀', 'a'][at % 3]}${at}`;
  const triangles = Array.from({ length: 9000 }, (_, at) => [2 * at, 2 * at + 1, 2 * at + 2].map(label));
  const graph = graphOf(triangles.map(([a, b, c]) => `${a} ${b}, ${b} ${c}, ${a} ${c}`).join(', '));
  await submit(context, NAME, periodFileOf({ name: 'p', graph }));
  await drain(context, NAME);
  const filesOf = (table) => join(folder, 'tables', table, '*', '*.parquet');
  const expected = memberRows((await allRows(context, NAME)).communities);
  for (const table of ['members', 'latest_members']) {
    const found = await query('SELECT * EXCLUDE (network) FROM read_parquet($1)', filesOf(table));
    expect(unordered(found).join() === unordered(expected).join()).toBe(true);
  }
  const parts = await query(
    `SELECT min(member) AS least, max(member) AS greatest, count(*)::int AS size
     FROM read_parquet($1, filename = true) GROUP BY filename ORDER BY 1`,
    filesOf('members'),
  );
  const bounds = await query(
    `SELECT stats_min_value AS least, stats_max_value AS greatest, compression
     FROM parquet_metadata($1) WHERE path_in_schema = 'member' ORDER BY 1`,
    filesOf('members'),
  );
  expect(bounds).toEqual(parts.map(({ least, greatest }) => ({ least, greatest, compression: 'SNAPPY' })));
  const ends = parts.flatMap(({ least, greatest }) => [Buffer.from(least), Buffer.from(greatest)]);
  expect(ends.toSorted(Buffer.compare)).toEqual(ends);
  expect(Math.max(...parts.map(({ size }) => size))).toBeLessThan(expected.length / 12);

  await submit(context, NAME, periodFileOf({ name: 'p', graph: graphOf('a b') }));
  await requestRebuild(context, NAME);
  await drain(context, NAME);
  expect(await query('SELECT member FROM read_parquet($1)', filesOf('members'))).toEqual([
    { member: 'a' },
    { member: 'b' },
  ]);
});
