/** A cache of bounded size. An entry stays for as long as it is asked for once in every `capacity` additions. */
export class Recent<Key, Value> {
  private young = new Map<Key, Value>();
  private old = new Map<Key, Value>();

  constructor(private readonly capacity: number) {}

  get(key: Key): Value | undefined {
    let value = this.young.get(key);
    if (value === undefined && (value = this.old.get(key)) !== undefined) this.set(key, value);
    return value;
  }

  set(key: Key, value: Value): Value {
    if (this.young.size >= this.capacity) [this.old, this.young] = [this.young, new Map<Key, Value>()];
    this.young.set(key, value);
    return value;
  }
}
