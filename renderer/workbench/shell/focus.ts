/** Keeps the focus on something that the user can see, so that no feature has to when its elements go. */

/** When the focused element is removed, the focus stays within the region of this kind that held it. */
const REGION = 'dialog, .pane, .editor-group';
/** Buttons are left out, since a second Enter would press one that the user never chose. */
const ENTRY = 'input, textarea, [tabindex="0"]';
/** This many visits are enough to get back from under a menu, a notice and a few dialogs. */
const MAX_VISITS = 8;

/** An element that had the focus. Its ancestors are noted then, because it has none once it is removed. */
interface Visit {
  readonly element: HTMLElement;
  /** The nearest ancestor comes first. */
  readonly ancestors: readonly HTMLElement[];
}

/** Whether the browser itself edits this element's text. */
export function isTextField(element: Element | null): element is HTMLInputElement | HTMLTextAreaElement {
  return element?.matches('input:not([type="checkbox"], [type="radio"], [type="range"]), textarea') ?? false;
}

/** Whether the user is working beside the editor, as in the REPL or in Files. */
export function isFocusInPane(): boolean {
  return Boolean(document.activeElement?.closest('.pane'));
}

function isUsable(element: Element): boolean {
  return element.checkVisibility({ visibilityProperty: true }) && !element.matches(':disabled');
}

function takesFocus(element: HTMLElement): boolean {
  if (!isUsable(element)) return false;
  element.focus({ preventScroll: true });
  return document.activeElement === element;
}

function enter(container: Element, selector: string): boolean {
  const content = container.querySelector('.pane-content') ?? container;
  return [...content.querySelectorAll<HTMLElement>(selector)].some(takesFocus);
}

/** An empty region holds the focus itself, and hands it on when it has loaded something to take it. */
function holdFocus(region: HTMLElement): boolean {
  if (!takesFocus(region)) return false;
  const observer = new MutationObserver(() => {
    if (document.activeElement !== region || enter(region, ENTRY)) observer.disconnect();
  });
  observer.observe(region, { childList: true, subtree: true });
  return true;
}

/** Gives the focus to a pane's first field, tree or button, or to the pane itself. A field's text is selected. */
export function focusInto(pane: HTMLElement | null): void {
  if (!pane) return;
  if (!enter(pane, `${ENTRY}, button`)) holdFocus(pane);
  else if (document.activeElement instanceof HTMLInputElement) document.activeElement.select();
}

/** The browser sends cut, copy and paste to where the page's selection is, even one that cannot be seen. */
function dropSelectionOutside(focused: HTMLElement): void {
  const selection = getSelection();
  const keepsSelection = isTextField(focused) || focused.matches('[role="menu"]');
  if (!keepsSelection && selection && !focused.contains(selection.anchorNode)) selection.removeAllRanges();
}

/**
 * Brings the focus back whenever its element is removed, hidden or disabled, or a click lands on nothing. It goes to
 * the nearest thing in the same region, else to where it was before, else to the editor.
 */
export class FocusKeeper {
  /** The latest visit comes first. */
  private visits: Visit[] = [];
  // A removed element gets no blur event. Watching only its ancestors costs nothing while Monaco and xterm draw.
  private readonly observer = new MutationObserver(() => this.checkSoon());

  constructor(private readonly focusEditor: () => void) {}

  listen(): void {
    addEventListener('focusin', ({ target }) => target instanceof HTMLElement && this.visit(target), { capture: true });
    addEventListener('focusout', ({ relatedTarget }) => relatedTarget ?? setTimeout(() => this.check()), {
      capture: true,
    });
    this.checkSoon();
  }

  private visit(element: HTMLElement): void {
    const ancestors: HTMLElement[] = [];
    for (let parent = element.parentElement; parent; parent = parent.parentElement) ancestors.push(parent);
    const earlier = this.visits.filter((visit) => visit.element !== element);
    this.visits = [{ element, ancestors }, ...earlier].slice(0, MAX_VISITS);
    this.observer.disconnect();
    for (const watched of [element, ...ancestors]) {
      this.observer.observe(watched, { childList: watched !== element, attributeFilter: ['hidden', 'disabled'] });
    }
    dropSelectionOutside(element);
  }

  /** A feature that moves the focus on purpose does so just after the drawing, and must come first. */
  private checkSoon(): void {
    queueMicrotask(() => queueMicrotask(() => this.check()));
  }

  private check(): void {
    const { activeElement, body } = document;
    if (activeElement && activeElement !== body && isUsable(activeElement)) return;
    if (!this.visits.some((visit) => this.returnTo(visit))) this.focusEditor();
  }

  private returnTo({ element, ancestors }: Visit): boolean {
    if (takesFocus(element)) return true;
    const depth = ancestors.findIndex((ancestor) => ancestor.matches(REGION));
    if (depth < 0 || !isUsable(ancestors[depth])) return false;
    const region = ancestors[depth];
    if (!region.matches('.editor-group')) {
      return ancestors.slice(0, depth + 1).some((ancestor) => enter(ancestor, ENTRY)) || holdFocus(region);
    }
    this.focusEditor();
    return true;
  }
}
