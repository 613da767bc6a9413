/** An item's place in a `Queue`. */
export interface Place<Item> {
  readonly item: Item;
  previous: Place<Item> | undefined;
  next: Place<Item> | undefined;
}

/**
 * A linked list in which every step takes constant time. Taking the first item of a long array or
 * of a much-changed `Set` does not.
 */
export class Queue<Item> {
  #first: Place<Item> | undefined;
  #last: Place<Item> | undefined;
  size = 0;

  get first(): Item | undefined {
    return this.#first?.item;
  }

  push(item: Item): Place<Item> {
    const place = { item, previous: undefined, next: undefined };
    this.#append(place);
    return place;
  }

  shift(): Item | undefined {
    const place = this.#first;
    if (place) this.remove(place);
    return place?.item;
  }

  moveToEnd(place: Place<Item>): void {
    if (place === this.#last) return;
    this.remove(place);
    this.#append(place);
  }

  remove(place: Place<Item>): void {
    const { previous, next } = place;
    if (previous) previous.next = next;
    else this.#first = next;
    if (next) next.previous = previous;
    else this.#last = previous;
    place.previous = place.next = undefined;
    this.size--;
  }

  #append(place: Place<Item>): void {
    place.previous = this.#last;
    if (this.#last) this.#last.next = place;
    else this.#first = place;
    this.#last = place;
    this.size++;
  }
}
