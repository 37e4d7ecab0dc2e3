/** A doubly linked queue, from which an item can also leave out of turn in constant time. */

export class Link<Item> {
  isLinked = true;

  constructor(
    readonly item: Item,
    public previous: Link<Item> | null,
    /** A link that has left keeps its neighbours, so that a walk can go on from it. */
    public next: Link<Item> | null,
  ) {}
}

export class Fifo<Item> {
  size = 0;
  head: Link<Item> | null = null;
  tail: Link<Item> | null = null;

  push(item: Item): Link<Item> {
    return this.insert(new Link(item, this.tail, null));
  }

  unshift(item: Item): Link<Item> {
    return this.insert(new Link(item, null, this.head));
  }

  shift(): Item | undefined {
    return this.remove(this.head);
  }

  pop(): Item | undefined {
    return this.remove(this.tail);
  }

  /** Gives the link's item, unless it has left already. */
  remove(link: Link<Item> | null): Item | undefined {
    if (!link?.isLinked) return undefined;
    link.isLinked = false;
    if (link.previous) link.previous.next = link.next;
    else this.head = link.next;
    if (link.next) link.next.previous = link.previous;
    else this.tail = link.previous;
    this.size--;
    return link.item;
  }

  toArray(): Item[] {
    const items: Item[] = [];
    for (let link = this.head; link; link = link.next) items.push(link.item);
    return items;
  }

  /** Removes every item, and gives them. */
  drain(): Item[] {
    const items = this.toArray();
    while (this.head) this.shift();
    return items;
  }

  private insert(link: Link<Item>): Link<Item> {
    if (link.previous) link.previous.next = link;
    else this.head = link;
    if (link.next) link.next.previous = link;
    else this.tail = link;
    this.size++;
    return link;
  }
}
