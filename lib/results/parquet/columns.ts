/**
 * Encodes columns that are already typed arrays or dictionary codes. hyparquet-writer's own entry point takes one
 * value per row and has to find the dictionaries again, which is many times slower on a table of members.
 */
import { ByteWriter } from 'hyparquet-writer/src/bytewriter.js';
import { writePageHeader } from 'hyparquet-writer/src/datapage.js';
import { deltaBinaryPack } from 'hyparquet-writer/src/delta.js';
import { writeRleBitPackedHybrid } from 'hyparquet-writer/src/encoding.js';
import { zeros } from '../../edges/int-list.ts';
import type { Column } from '../tables.ts';
import type { Texts } from '../texts.ts';
import { CODEC, type ColumnChunk, compress, PHYSICAL_TYPES } from './format.ts';

type PageHeader = Parameters<typeof writePageHeader>[1];
type Encoding = NonNullable<PageHeader['data_page_header']>['encoding'];

/** Row r holds the text number `dictionary[codes[r]]`. */
interface Coded {
  texts: Texts;
  dictionary: Int32Array;
  codes: Int32Array;
}

/** One value for every row, whole numbers, or texts. In a column that may be null, the number 0 stands for null. */
export type ColumnData = string | number | Int32Array | Coded;

interface Pages {
  dictionary?: { count: number; bytes: Uint8Array };
  data: Uint8Array;
  /** They let a query skip the file. */
  bounds?: [string | number, string | number];
  nulls?: number;
}

/** The pages of one column, and their description with offsets from the first. */
export interface Chunk {
  bytes: Uint8Array;
  description: NonNullable<ColumnChunk['meta_data']>;
}

function constantPages(value: string | number, rows: number): Pages {
  const [plain, data] = [new ByteWriter(64), new ByteWriter(16)];
  const text = Buffer.from(typeof value === 'string' ? value : '');
  plain.appendInt32(typeof value === 'string' ? text.length : value);
  plain.appendBytes(text);
  // Codes of one bit, as one run of the code 0.
  for (const number of [1, 2 * rows, 0]) data.appendVarInt(number);
  return { dictionary: { count: 1, bytes: plain.getBytes() }, data: data.getBytes(), bounds: [value, value] };
}

function numberPages(all: Int32Array, nullable: boolean | undefined): Pages {
  const data = new ByteWriter(all.length + 64);
  let values = all;
  if (nullable) {
    const present = new Uint8Array(all.length);
    values = new Int32Array(all.length);
    let count = 0;
    for (let row = 0; row < all.length; row++) {
      if (all[row] === 0) continue;
      present[row] = 1;
      values[count++] = all[row];
    }
    values = values.subarray(0, count);
    data.appendUint32(0);
    const length = writeRleBitPackedHybrid(data, present, 1);
    data.view.setUint32(0, length, true);
  }
  deltaBinaryPack(data, values, 'INT32');
  return { data: data.getBytes(), nulls: all.length - values.length };
}

/** Each text after its length in four bytes. */
function plainTexts({ texts: { bytes, starts }, dictionary }: Coded): Uint8Array {
  let size = 0;
  for (let at = 0; at < dictionary.length; at++)
    size += 3 + starts[dictionary[at] + 1] - starts[dictionary[at]];
  const plain = new Uint8Array(size);
  const view = new DataView(plain.buffer);
  for (let at = 0, to = 0; at < dictionary.length; at++) {
    const end = starts[dictionary[at] + 1] - 1;
    let from = starts[dictionary[at]];
    view.setUint32(to, end - from, true);
    for (to += 4; from < end; ) plain[to++] = bytes[from++];
  }
  return plain;
}

/** One bit-packed run, padded to a multiple of 8 codes. */
function packedCodes({ dictionary, codes }: Coded): Uint8Array {
  const width = 32 - Math.clz32(Math.max(1, dictionary.length - 1));
  const groups = Math.ceil(codes.length / 8);
  const words = zeros(((groups * width) >> 2) + 1);
  for (let row = 0, word = 0, used = 0; row < codes.length; row++) {
    words[word] |= codes[row] << used;
    used += width;
    if (used < 32) continue;
    used -= 32;
    words[++word] = codes[row] >>> (width - used);
  }
  const data = new ByteWriter(groups * width + 8);
  data.appendUint8(width);
  data.appendVarInt(2 * groups + 1);
  data.appendBytes(new Uint8Array(words.buffer, 0, groups * width));
  return data.getBytes();
}

function codedPages(coded: Coded): Pages {
  const { texts, dictionary } = coded;
  let [least, greatest] = [dictionary[0], dictionary[0]];
  for (let at = 1; at < dictionary.length; at++) {
    if (texts.compare(dictionary[at], greatest) > 0) greatest = dictionary[at];
    else if (texts.compare(dictionary[at], least) < 0) least = dictionary[at];
  }
  return {
    dictionary: { count: dictionary.length, bytes: plainTexts(coded) },
    data: packedCodes(coded),
    bounds: [texts.at(least), texts.at(greatest)],
  };
}

function pagesOf(column: Column, data: ColumnData, rows: number): Pages {
  if (typeof data !== 'object') return constantPages(data, rows);
  return 'codes' in data ? codedPages(data) : numberPages(data, column.nullable);
}

/** `rows` is at least 1. */
export function encodeColumn(column: Column, columnData: ColumnData, rows: number): Chunk {
  const { dictionary, data, bounds, nulls = 0 } = pagesOf(column, columnData, rows);
  const chunk = new ByteWriter();
  let saved = 0;
  const append = (page: Uint8Array, header: Partial<PageHeader> & Pick<PageHeader, 'type'>): void => {
    const packed = compress(page);
    writePageHeader(chunk, {
      ...header,
      uncompressed_page_size: page.length,
      compressed_page_size: packed.length,
    });
    chunk.appendBytes(packed);
    saved += page.length - packed.length;
  };
  if (dictionary) {
    const header = { num_values: dictionary.count, encoding: 'PLAIN' } as const;
    append(dictionary.bytes, { type: 'DICTIONARY_PAGE', dictionary_page_header: header });
  }
  const dataStart = chunk.offset;
  const encoding: Encoding = dictionary ? 'RLE_DICTIONARY' : 'DELTA_BINARY_PACKED';
  const levels = { definition_level_encoding: 'RLE', repetition_level_encoding: 'RLE' } as const;
  append(data, { type: 'DATA_PAGE', data_page_header: { num_values: rows, encoding, ...levels } });
  return {
    bytes: chunk.getBytes(),
    description: {
      type: PHYSICAL_TYPES[column.type],
      encodings: dictionary ? ['PLAIN', 'RLE', encoding] : ['RLE', encoding],
      path_in_schema: [column.name],
      codec: CODEC,
      num_values: BigInt(rows),
      total_uncompressed_size: BigInt(chunk.offset + saved),
      total_compressed_size: BigInt(chunk.offset),
      data_page_offset: BigInt(dataStart),
      dictionary_page_offset: dictionary && 0n,
      statistics: { min_value: bounds?.[0], max_value: bounds?.[1], null_count: BigInt(nulls) },
    },
  };
}
