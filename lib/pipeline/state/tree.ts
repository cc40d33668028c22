import { type Format, sealInParts, unsealInPlace } from '../../common/envelope.ts';
import type { StoredTree } from '../../results/stored-tree.ts';
import { Texts } from '../../results/texts.ts';
import type { Context } from '../context.ts';
import { readStored, recall, remember } from './stored.ts';

export const TREE_FORMAT: Format = { name: 'tree', version: 2 };

/** Version 1 has its labels as a list of strings. */
type SealedTree = Omit<StoredTree, 'labels'> & { labels: Uint8Array | string[]; labelCount: number };

export async function saveTree(context: Context, key: string, tree: StoredTree): Promise<void> {
  const sealed: SealedTree = { ...tree, labels: tree.labels.bytes, labelCount: tree.labels.count };
  await context.storage.objects.write(key, sealInParts(TREE_FORMAT, sealed));
  remember(context, TREE_FORMAT.name, key, tree);
}

export async function loadTree(context: Context, key: string): Promise<StoredTree> {
  const known = recall<StoredTree>(context, TREE_FORMAT.name, key);
  if (known) return known;
  const { labels, labelCount, ...rest } = unsealInPlace<SealedTree>(
    TREE_FORMAT,
    await readStored(context, key),
    key,
  );
  const tree = { ...rest, labels: Array.isArray(labels) ? Texts.of(labels) : new Texts(labels, labelCount) };
  remember(context, TREE_FORMAT.name, key, tree);
  return tree;
}
