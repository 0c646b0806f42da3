export function sumOf<Item>(items: readonly Item[], value: (item: Item, index: number) => number): number {
  let sum = 0;
  for (let index = 0; index < items.length; index++) sum += value(items[index], index);
  return sum;
}

/** The largest value, or `floor` for an empty list. Unlike a spread into Math.max, it takes any length. */
export function maxOf<Item>(items: readonly Item[], value: (item: Item, index: number) => number, floor = 0): number {
  let largest = floor;
  for (let index = 0; index < items.length; index++) largest = Math.max(largest, value(items[index], index));
  return largest;
}

export function minOf<Item>(items: readonly Item[], value: (item: Item, index: number) => number): number {
  return -maxOf(items, (item, index) => -value(item, index), -Infinity);
}

/** Whether two lists agree item by item. A missing list counts as empty. */
export function areAlike<Item>(
  first: readonly Item[] = [],
  second: readonly Item[] = [],
  same: (one: Item, other: Item) => boolean = Object.is,
): boolean {
  return first === second || (first.length === second.length && first.every((item, at) => same(item, second[at])));
}

/** The value under `key`, made on first use. */
export function getOrCreate<Key, Value>(map: Map<Key, Value>, key: Key, create: () => Value): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = create()));
  return value;
}
