import type { LabelledGraph } from '../edges/edges.ts';
import { withRoom, zeros } from '../edges/int-list.ts';
import { InputError } from '../errors.ts';
import { canonicalGraph, type Ranking, rankLabels } from './canonical.ts';
import { mayStartFooter } from './layout/footer.ts';
import { LIMITS } from './limits.ts';
import { count, quote } from './messages.ts';
import { isTypedList } from './rows/lists.ts';
import type { Row } from './table.ts';
import type { ReadOptions } from './types.ts';

/** Puts pairs of vertex numbers into canonical form, and sums their weights. A pair past the last weight weighs 1. */
export type ToGraph = (pairs: Int32Array, weights?: Float64Array) => LabelledGraph;

/** Whole numbers below this are looked up in an array. */
const DIRECT = 2 ** 24;
/** Such a label is tidy and has no fault. */
const PLAIN = /^(?!#)[!-~]+$/;
const NINE = '9'.charCodeAt(0);
const WHOLE = /^-?\d+(\.0+)?$/;
const SCIENTIFIC = /^\d(?:\.(\d+))?e\+(\d\d)$/i;
export const SHEET_ERROR = /^#(N\/A|DIV\/0!|REF!|VALUE!|NAME\?|NUM!|NULL!)/;

/** What `Labels.number` gives in place of a number. */
const [FAULTY, DROPPED, SUSPECT, LIST] = [-1, -2, -3, -4];
/** The fault of a row that may be a footer, which only the rows after it can show. */
export const HELD = 'the row may be a footer';

export function tidyLabel(text: string, foldCase: boolean | undefined): string {
  return (foldCase ? text.toLowerCase() : text)
    .normalize('NFC')
    .replace(/^[\s\u200b]+|(?<![\s\u200b])[\s\u200b]+$/g, '');
}

/** Why `text` can be no label, if it cannot. */
export function labelFault(text: string): string | undefined {
  if (text.length > LIMITS.labelLength) {
    return `the label ${quote(text)} is longer than the limit of ${count(LIMITS.labelLength, 'character')}`;
  }
  if (/^[\s\u200b]*$/.test(text)) return 'a vertex is missing';
  if (SHEET_ERROR.test(text)) return `${quote(text)} is a spreadsheet's error, not a vertex`;
  return /(?!\t)[\p{Cc}\p{Cs}]/u.test(text)
    ? `the label ${quote(text)} holds a line break or a control character${/[\r\n]/.test(text) ? ' (if it lists several people, use --rows groups)' : ''}`
    : undefined;
}

/** A spreadsheet shows a number of twelve digits or more as 1.23457E+11, and saves it so. */
export function isRounded(label: string): boolean {
  const [, decimals = '', exponent] = SCIENTIFIC.exec(label) ?? [];
  return Number(exponent) > 14 || (Number(exponent) > 10 && decimals.length < Number(exponent));
}

/** The plain digits of a whole number. pandas writes 2 as 2.0, and R and NumPy write 100000 as 1e+05. */
function wholeDigits(label: string): string | undefined {
  if (WHOLE.test(label)) return label.split('.')[0];
  return SCIENTIFIC.test(label) && !isRounded(label) && Number.isInteger(Number(label))
    ? String(Number(label))
    : undefined;
}

/** Undoes what a program did to every label of a file. */
export function restoredLabels(labels: string[]): string[] {
  if (labels.every(wholeDigits)) return labels.map(wholeDigits) as string[];
  return labels.every((label) => /^'[^\s].*'$/.test(label))
    ? labels.map((label) => label.slice(1, -1))
    : labels;
}

/** Numbers one file's labels as they appear. */
export class Labels {
  /** A new label that may start a footer gets no number. */
  wary = false;
  /** How often one of those in `--drop` was met. */
  dropped = 0;
  /** The user says that `NA` and the like are names. */
  readonly keepsAll: boolean;
  readonly #refusesLists: boolean;
  readonly #drops: Set<string>;
  /** A whole number stays one until its text is wanted. Made in rising order, the texts lie in memory as they are read. */
  readonly #labels: (string | number)[] = [];
  readonly #foldCase: boolean | undefined;
  /** By each spelling met. */
  readonly #byText = new Map<string, number>();
  /** One more than the number, so that 0 means unseen. */
  #byValue: Int32Array = new Int32Array(1024);
  #largest = 0;
  #onlyDigits = true;

  constructor({ foldCase, drop, rows }: ReadOptions) {
    this.#refusesLists = rows === undefined;
    this.#foldCase = foldCase;
    this.keepsAll = drop === false;
    this.#drops = new Set(drop || []);
  }

  /** The number of the label in a field. If it is negative, `fault` says why. */
  number(row: Row, column: number): number {
    const value = row.whole(column);
    if (value < 0 || value >= DIRECT) return this.#numberText(row.text(column));
    return value < this.#byValue.length && this.#byValue[value] > 0
      ? this.#byValue[value] - 1
      : this.#numberValue(value);
  }

  /** Why `text` got the negative `number`. A label that is dropped has no fault. */
  fault(number: number, text: string): string | undefined {
    if (number === DROPPED) return void this.dropped++;
    if (number === LIST)
      return `${quote(text)} is a list, not a vertex (to tie the row's first person to the rest, use --rows stars; to tie them all, --rows groups)`;
    return number === SUSPECT ? HELD : labelFault(text);
  }

  has(text: string): boolean {
    return this.#byText.has(text);
  }

  drops(text: string): boolean {
    return this.#drops.has(text);
  }

  tidy(text: string): string {
    return tidyLabel(text, this.#foldCase);
  }

  /** Those that are more than plain digits, if any is. */
  get worded(): string[] {
    return this.#onlyDigits ? [] : this.#labels.map(String);
  }

  text(number: number): string {
    return String(this.#labels[number]);
  }

  #numberValue(value: number): number {
    if (this.#drops.size > 0 && this.#drops.has(String(value))) return DROPPED;
    this.#byValue = withRoom(this.#byValue, value + 1);
    this.#largest = Math.max(this.#largest, value);
    this.#byValue[value] ||= this.#labels.push(value);
    return this.#byValue[value] - 1;
  }

  #numberText(text: string): number {
    const known = this.#byText.get(text);
    if (known !== undefined) return known;
    if (this.#drops.has(text)) return DROPPED;
    if (this.#refusesLists && isTypedList(text)) return LIST;
    const isPlain = PLAIN.test(text) && text.length <= LIMITS.labelLength;
    if (!isPlain && labelFault(text)) return FAULTY;
    if (this.wary && mayStartFooter(text)) return SUSPECT;
    if (this.#byText.size >= LIMITS.labels) {
      throw new InputError(
        `The input has more than the limit of ${count(LIMITS.labels, 'label')}. Split it.`,
      );
    }
    // A slice keeps the whole piece of text that it was cut from alive, so take a copy.
    const spelling = text.length > 12 ? Buffer.from(text).toString() : text;
    const label = isPlain && !this.#foldCase ? spelling : tidyLabel(spelling, this.#foldCase);
    const respelt = label !== spelling;
    const direct = label.charCodeAt(0) <= NINE && /^(0|[1-9]\d*)$/.test(label) && Number(label) < DIRECT;
    const number = direct
      ? this.#numberValue(Number(label))
      : ((respelt ? this.#byText.get(label) : undefined) ?? this.#labels.push(label) - 1);
    this.#onlyDigits &&= direct;
    this.#byText.set(spelling, number);
    if (respelt) this.#byText.set(label, number);
    return number;
  }

  /**
   * Ends the numbering. The function that it returns puts pairs of these numbers into canonical form.
   * `distinct`: the file says that its labels are different vertices, even `2` and `2.0`.
   */
  close(distinct: boolean): ToGraph {
    const areClose = this.#onlyDigits && this.#largest < 100 * this.#labels.length;
    const ranking = areClose ? this.#rankDigits() : rankLabels(this.#restored(distinct));
    const places = zeros(ranking.sorted.length);
    return (pairs, weights) => canonicalGraph(ranking, { pairs, weights }, places);
  }

  #restored(distinct: boolean): string[] {
    const labels = this.#labels.map(String);
    const restored = restoredLabels(labels);
    return distinct && new Set(restored).size < restored.length ? labels : restored;
  }

  /** As `rankLabels`, with no sort: as text, each number comes just before those that begin with its digits. */
  #rankDigits(): Ranking {
    const byValue = this.#byValue;
    const sorted: string[] = [];
    const ranks = new Int32Array(this.#labels.length);
    const visit = (from: number, to: number): void => {
      for (let value = from; value < to && value <= this.#largest; value++) {
        if (byValue[value] > 0) ranks[byValue[value] - 1] = sorted.push(String(value)) - 1;
        if (value > 0 && 10 * value <= this.#largest) visit(10 * value, 10 * value + 10);
      }
    };
    visit(0, 10);
    return { sorted, ranks };
  }
}
