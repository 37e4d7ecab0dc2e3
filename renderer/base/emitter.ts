export interface Disposable {
  dispose(): void;
}

export class Emitter<Event> {
  private readonly listeners = new Set<(event: Event) => void>();

  on(listener: (event: Event) => void): Disposable {
    this.listeners.add(listener);
    return { dispose: () => void this.listeners.delete(listener) };
  }

  emit(event: Event): void {
    for (const listener of this.listeners) listener(event);
  }
}
