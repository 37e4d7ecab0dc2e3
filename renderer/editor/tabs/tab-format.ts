import * as v from 'valibot';

const Position = v.object({ lineNumber: v.number(), column: v.number() });

/** Monaco's account of how a text is shown: its selections, its scroll position and, among the contributions, its folds. */
export const ViewState = v.object({
  cursorState: v.array(v.object({ inSelectionMode: v.boolean(), selectionStart: Position, position: Position })),
  viewState: v.object({ scrollLeft: v.number(), firstPosition: Position, firstPositionDeltaTop: v.number() }),
  contributionsState: v.record(v.string(), v.unknown()),
});
export type ViewState = v.InferOutput<typeof ViewState>;

export const StoredTab = v.object({ id: v.string(), view: v.optional(ViewState) });
export type StoredTab = v.InferOutput<typeof StoredTab>;

export const StoredGroup = v.object({
  tabs: v.array(StoredTab),
  /** The ids of the tabs in the order in which they were last shown. The last one is in front. */
  history: v.array(v.string()),
  isActive: v.boolean(),
});
export type StoredGroup = v.InferOutput<typeof StoredGroup>;

const GroupWithCursors = v.object({
  tabs: v.array(v.object({ id: v.string(), ...Position.entries })),
  activeTab: v.optional(v.string()),
  isActive: v.boolean(),
});

/** This is few enough lines that the cursor is still in view in a small window. */
const LINES_ABOVE_CURSOR = 10;

/** In format 1 a tab had only a cursor. */
export function withViewStates(old: unknown): StoredGroup[] {
  return v.parse(v.array(GroupWithCursors), old).map(({ tabs, activeTab, isActive }) => ({
    tabs: tabs.map(({ id, ...position }) => {
      const firstPosition = { lineNumber: Math.max(1, position.lineNumber - LINES_ABOVE_CURSOR), column: 1 };
      const view = {
        cursorState: [{ inSelectionMode: false, selectionStart: position, position }],
        viewState: { scrollLeft: 0, firstPosition, firstPositionDeltaTop: 0 },
        contributionsState: {},
      };
      return { id, view };
    }),
    history: activeTab === undefined ? [] : [activeTab],
    isActive,
  }));
}
