/** What the inspector shows, kept through a reload of the page. It holds a handle, so it belongs to this tab alone. */
import * as v from 'valibot';
import { ChartChoice } from './data/chart';

const Crumb = v.object({ step: v.string(), label: v.string(), id: v.string(), isLive: v.boolean() });

/** How one part of the value is shown. */
const Presentation = v.object({
  view: v.picklist(['tree', 'table', 'chart', 'image', 'html']),
  sort: v.optional(v.object({ column: v.string(), isDescending: v.boolean() })),
  tableStart: v.number(),
  filter: v.optional(v.string()),
  summarised: v.optional(v.string()),
  chart: v.optional(ChartChoice),
});
export type Presentation = v.InferOutput<typeof Presentation>;

export const KeptInspection = v.object({
  subject: v.object({ handle: v.number(), title: v.string(), code: v.optional(v.string()) }),
  crumbs: v.array(Crumb),
  presentations: v.array(v.tuple([v.string(), Presentation])),
  starts: v.array(v.tuple([v.string(), v.number()])),
  toggledRows: v.array(v.string()),
  selected: v.optional(v.string()),
});
export type KeptInspection = v.InferOutput<typeof KeptInspection>;
