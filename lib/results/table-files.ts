import { scratch, withScratch } from '../edges/scratch.ts';
import type { Attributes } from './attributes.ts';
import { memberParts } from './member-parts.ts';
import type { ColumnData } from './parquet/columns.ts';
import { encodeGroup, fileOfGroups, fileOfRows, type Heading, type RowGroup } from './parquet/file.ts';
import type { PeriodRow } from './rows.ts';
import { diagramRows, EVENT_KINDS, NO_ID, type StoredTree } from './stored-tree.ts';
import {
  type LatestTableName,
  TABLE_FORMAT,
  TABLE_SCHEMAS,
  type TableName,
  type TreeTableName,
} from './tables.ts';
import { Texts } from './texts.ts';

/** Whose rows a file holds, and which commit wrote it. No two commits therefore write the same bytes. */
export interface Origin {
  network: string;
  sequence: number | string;
}

interface TreeFiles {
  /** The parts of each table for the tree's step. There is at least one. */
  ofStep: Record<TreeTableName, Uint8Array[]>;
  latest(): Record<LatestTableName, Uint8Array>;
}

type Encode = (table: TableName, rows: number, data: Record<string, ColumnData>) => RowGroup;

const heading = (table: TableName, { sequence }: Origin): Heading => ({
  columns: TABLE_SCHEMAS[table].columns,
  metadata: { format: TABLE_FORMAT.name, version: String(TABLE_FORMAT.version), sequence: String(sequence) },
});

function rowsFile(table: TableName, origin: Origin, rows: readonly object[]): Uint8Array {
  return fileOfRows(heading(table, origin), rows, { network: origin.network });
}

/** The place -1 has no id. */
function pick(values: Int32Array, places: Int32Array): Int32Array {
  const picked = scratch(places.length);
  for (let at = 0; at < places.length; at++) picked[at] = places[at] < 0 ? NO_ID : values[places[at]];
  return picked;
}

function sizesOf({ memberStart }: StoredTree): Int32Array {
  const sizes = new Int32Array(memberStart.length - 1);
  for (let at = 0; at < sizes.length; at++) sizes[at] = memberStart[at + 1] - memberStart[at];
  return sizes;
}

function communityGroup(encode: Encode, tree: StoredTree): RowGroup {
  const { order, ids, parent, birth } = tree;
  const data = { k: order, community_id: ids, parent_id: pick(ids, parent), size: sizesOf(tree), birth };
  return encode('communities', order.length, data);
}

function memberGroups(encode: Encode, tree: StoredTree): RowGroup[] {
  const sizes = sizesOf(tree);
  return memberParts(tree).map(({ labels, codes, communities }) =>
    withScratch(() =>
      encode('members', codes.length, {
        k: pick(tree.order, communities),
        community_id: pick(tree.ids, communities),
        member: { texts: tree.labels, dictionary: labels, codes },
        size_of_community: pick(sizes, communities),
      }),
    ),
  );
}

function eventGroup(encode: Encode, { events }: StoredTree): RowGroup {
  return encode('events', events.order.length, {
    k: events.order,
    event: {
      texts: Texts.of(EVENT_KINDS),
      dictionary: Int32Array.from(EVENT_KINDS.keys()),
      codes: events.kind,
    },
    community_id: events.communityId,
    other_id: events.otherId,
  });
}

export function treeFiles(origin: Origin, tree: StoredTree): TreeFiles {
  const encode: Encode = (table, rows, data) =>
    encodeGroup(TABLE_SCHEMAS[table].columns, rows, { ...data, network: origin.network, step: tree.step });
  const file = (table: TableName, ...groups: RowGroup[]): Uint8Array =>
    fileOfGroups(heading(table, origin), groups);
  const groups = withScratch(() => memberGroups(encode, tree));
  const points = diagramRows(tree).map((row) => ({ ...row, orders_spanned: row.birth - row.death }));
  const diagram = rowsFile('diagram', origin, points);
  return {
    ofStep: {
      communities: [file('communities', communityGroup(encode, tree))],
      members: groups.length > 0 ? groups.map((group) => file('members', group)) : [file('members')],
      diagram: [diagram],
      events: [file('events', eventGroup(encode, tree))],
    },
    latest: () => ({ latest_members: file('members', ...groups), latest_diagram: diagram }),
  };
}

export function periodsFile(origin: Origin, rows: readonly PeriodRow[]): Uint8Array {
  return rowsFile('periods', origin, rows);
}

export function attributesFile(origin: Origin, attributes: Attributes | undefined): Uint8Array {
  const { names = [], values = [] } = attributes ?? {};
  const rows = [...values].flatMap(([member, own]) =>
    own.flatMap((value, at) => (value === null ? [] : { member, attribute: names[at], value })),
  );
  return rowsFile('attributes', origin, rows);
}

export function emptyFile(origin: Origin, table: TableName): Uint8Array {
  return rowsFile(table, origin, []);
}
