/** Finds items by a key that several may share, in the order they were filed. */
export class MultiIndex<Item> {
  private readonly items = new Map<string, Item[]>();

  get(key: string): readonly Item[] {
    return this.items.get(key) ?? [];
  }

  add(key: string, item: Item): void {
    const filed = this.items.get(key);
    if (filed) filed.push(item);
    else this.items.set(key, [item]);
  }

  remove(key: string, item: Item): void {
    this.items.set(
      key,
      this.get(key).filter((other) => other !== item),
    );
  }

  clear(): void {
    this.items.clear();
  }
}
