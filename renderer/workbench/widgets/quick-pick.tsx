import { useSignal } from '@preact/signals';
import fuzzysort, { type Result } from 'fuzzysort';
import type { JSX } from 'preact';
import { useLayoutEffect, useMemo } from 'preact/hooks';
import { messageOf } from '../../../interpreter/base/errors';
import type { Close, Dialogs } from './dialogs';
import { Highlighted } from './highlighted';
import { Icon } from './icon';

export interface PickItem {
  readonly label: string;
  readonly detail?: string;
  /** This text is searched as well as the label. By default, the detail is. */
  readonly searchText?: string;
  /** A codicon's name. */
  readonly icon?: string;
  readonly shortcut?: string;
  /** This is added to the score of the match, which runs from 0 to 1. */
  readonly boost?: number;
}

export interface PickOptions<Item extends PickItem> {
  /** The dialog's accessible name. */
  readonly title: string;
  readonly placeholder: string;
  /**
   * The items, in the order to show before anything is typed. The user can type while they load. Where there are too
   * many to load, a function gives the best for what has been typed.
   */
  readonly items: readonly Item[] | Promise<readonly Item[]> | ((query: string) => Promise<readonly Item[]>);
  /** Gives the matches, the best first, in place of the search by scattered letters. */
  readonly search?: (query: string) => readonly Item[];
}

/** Nobody scrolls past this many items, since typing another letter is quicker. */
const MAX_SHOWN = 200;
const STEPS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10 };

/** Lets the user choose an item by typing a few of its letters. */
export function pick<Item extends PickItem>(dialogs: Dialogs, options: PickOptions<Item>): Promise<Item | undefined> {
  return dialogs.show<Item>(options.title, 'picker', (close) => <QuickPick options={options} close={close} />);
}

/** Marking scattered letters would suggest that they are why the item was found. */
function wholeMatch(query: string, label: string): Result | undefined {
  const match = fuzzysort.single(query, label);
  return match && match.score >= 0.5 ? match : undefined;
}

function search<Item extends PickItem>(
  items: readonly Item[],
  query: string,
  own: PickOptions<Item>['search'],
): { item: Item; match?: Result }[] {
  if (query === '') return items.slice(0, MAX_SHOWN).map((item) => ({ item }));
  if (own) return own(query).map((item) => ({ item, match: wholeMatch(query, item.label) }));
  const keys = ['label', (item: Item) => item.searchText ?? item.detail];
  return fuzzysort
    .go(query, items, { keys, limit: MAX_SHOWN, threshold: 0, scoreFn: ({ score, obj }) => score + (obj.boost ?? 0) })
    .map((result) => ({ item: result.obj, match: result[0] }));
}

function QuickPick<Item extends PickItem>(props: { options: PickOptions<Item>; close: Close<Item> }): JSX.Element {
  const { options, close } = props;
  const source = options.items;
  const items = useSignal(source instanceof Promise || typeof source === 'function' ? undefined : source);
  const problem = useSignal<string | undefined>(undefined);
  const query = useSignal('');
  const index = useSignal(0);
  const isAccepted = useSignal(false);
  const asked = typeof source === 'function' ? query.value.trim() : '';
  const answered = useSignal('');
  const shown = useMemo(
    () => search(items.value ?? [], query.value.trim(), options.search),
    [items.value, query.value],
  );

  useLayoutEffect(() => {
    let isCurrent = true;
    Promise.resolve(typeof source === 'function' ? source(asked) : source).then(
      (loaded) => isCurrent && ([items.value, answered.value] = [loaded, asked]),
      (error: unknown) => (problem.value = messageOf(error)),
    );
    return () => void (isCurrent = false);
  }, [source, asked, items, answered, problem]);
  useLayoutEffect(() => {
    document.getElementById(`pick-${index.value}`)?.scrollIntoView({ block: 'nearest' });
    // An Enter that comes before the items do takes effect when they arrive.
    if (!isAccepted.value || !items.value || answered.value !== asked) return;
    isAccepted.value = false;
    if (shown.length > 0) close(shown[index.value].item);
  }, [index.value, isAccepted.value, answered.value, shown]);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.isComposing || !(event.key === 'Enter' || event.key in STEPS)) return;
    event.preventDefault();
    if (event.key === 'Enter') isAccepted.value = true;
    else if (shown.length > 0) {
      const step = STEPS[event.key];
      const next = index.value + step;
      index.value =
        Math.abs(step) === 1 ? (next + shown.length) % shown.length : Math.max(0, Math.min(shown.length - 1, next));
    }
  }

  return (
    <div>
      <div class="field">
        <input
          role="combobox"
          aria-label={options.title}
          aria-expanded="true"
          aria-controls="picks"
          aria-activedescendant={shown.length > 0 ? `pick-${index.value}` : undefined}
          placeholder={options.placeholder}
          spellcheck={false}
          onKeyDown={onKeyDown}
          onInput={(event) => {
            query.value = event.currentTarget.value;
            index.value = 0;
          }}
        />
      </div>
      <div id="picks" class="picks" role="listbox" aria-label={options.title} tabIndex={-1} hidden={shown.length === 0}>
        {shown.map(({ item, match }, at) => (
          <div
            id={`pick-${at}`}
            class="pick"
            role="option"
            aria-selected={at === index.value}
            onClick={() => close(item)}
          >
            {item.icon && <Icon name={item.icon} />}
            <span class="truncated">
              <Highlighted text={item.label} match={match} />
            </span>
            <span class="muted truncated">{item.detail}</span>
            {item.shortcut && <kbd>{item.shortcut}</kbd>}
          </div>
        ))}
      </div>
      {shown.length === 0 && (
        <p class="empty-state">{problem.value ?? (items.value ? 'Nothing matches.' : 'Loading…')}</p>
      )}
    </div>
  );
}
