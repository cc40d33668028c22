import { toEdges } from '../../lib/edges/edges.ts';
import { periodFileOf } from '../../lib/input/period-file.ts';
import { saveAttributes } from '../../lib/pipeline/attributes.ts';
import { drain } from '../../lib/pipeline/drain.ts';
import { configure, submit } from '../../lib/pipeline/requests.ts';
import { openResults } from '../../lib/pipeline/results.ts';
import { memoryStorage } from '../pipeline/stores.ts';

/** Runs `periods` through the real pipeline, in memory. */
export async function resultsOf(periods, settings = {}, attributes = null) {
  const network = 'default';
  const context = { storage: memoryStorage() };
  await configure(context, network, settings);
  for (const period of periods) await submit(context, network, periodFileOf(period));
  await drain(context, network);
  if (attributes) await saveAttributes(context, network, attributes);
  return openResults(context, network);
}

/** The graph in which each list of labels is a clique. */
export function graphOfCliques(cliques) {
  const labels = [...new Set(cliques.flat())].sort();
  const numbers = new Map(labels.map((label, number) => [label, number]));
  const ends = cliques.flatMap((clique) =>
    clique.flatMap((a, at) => clique.slice(0, at).flatMap((b) => [a, b])),
  );
  return { labels, edges: toEdges(Int32Array.from(ends, (label) => numbers.get(label))) };
}

/** One period for each list of cliques. A clique is a list of labels, or a string of one-letter labels. */
export function periodsOf(...lists) {
  return lists.map((cliques, step) => ({
    name: `p${step}`,
    graph: graphOfCliques(cliques.map((clique) => [...clique])),
  }));
}

export const MARKUP_LABELS = [
  '</script><script>document.title="broken"</script>',
  '<img src=x onerror="document.title=1">',
  '<!-- <script>',
  `&amp; "quoted" 'twice' ]]> $& é😀`,
];

/** The data that a report's page is given. */
export function dataOf(html) {
  return JSON.parse(html.match(/id="data">(.*?)<\/script>/s)[1]);
}

/** A table of attributes, from rows that start with a label. */
export function attributesOf(names, rows) {
  return { names, values: new Map(rows.map(([label, ...values]) => [label, values])) };
}
