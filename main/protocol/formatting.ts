/** How the window learns what a project's own files say about layout. */
import * as v from 'valibot';
import { ARGUMENT_STYLES, SWITCH_NAMES, type FormatStyle } from '../../interpreter/syntax/indentation/format-style';
import type { TextConventions } from '../../interpreter/syntax/indentation/text-conventions';
import { call } from './calls';

/** The first of these that a folder has counts. */
export const CLJFMT_FILES = ['.cljfmt.edn', 'cljfmt.edn', '.cljfmt.clj', 'cljfmt.clj'];
export const STYLE_FILES = [...CLJFMT_FILES, 'project.clj', '.editorconfig'];

const NameTest = v.union([v.string(), v.object({ pattern: v.string(), ignoresCase: v.optional(v.boolean()) })]);
const FormArguments = v.record(v.string(), v.union([v.array(v.number()), v.literal('all')]));
const IndentRule = v.variant('kind', [
  v.object({ kind: v.literal('inner'), depth: v.number(), index: v.optional(v.number()) }),
  v.object({ kind: v.literal('block'), leading: v.number() }),
  v.object({ kind: v.literal('default') }),
]);

const Style: v.GenericSchema<unknown, FormatStyle> = v.object({
  switches: v.object(v.entriesFromList(SWITCH_NAMES, v.boolean())),
  indents: v.array(v.object({ namespace: v.optional(NameTest), name: NameTest, rules: v.array(IndentRule) })),
  hasDefaultIndents: v.boolean(),
  aliases: v.record(v.string(), v.string()),
  refers: v.record(v.string(), v.string()),
  argumentStyle: v.picklist(ARGUMENT_STYLES),
  alignedForms: FormArguments,
  blankLineForms: FormArguments,
  maxAlignmentGap: v.optional(v.number()),
});

const Conventions: v.GenericSchema<unknown, TextConventions> = v.partial(
  v.object({
    usesTabs: v.boolean(),
    indentSize: v.number(),
    tabWidth: v.number(),
    lineBreak: v.picklist(['\n', '\r\n']),
    trimsLines: v.boolean(),
    endsWithLineBreak: v.boolean(),
  }),
);

/** Each problem is a sentence that names its place. A file with a problem is not formatted. */
const FileStyle = v.object({ style: Style, conventions: Conventions, problems: v.array(v.string()) });
export type FileStyle = v.InferOutput<typeof FileStyle>;

export const formattingCalls = {
  /** The file need not exist. */
  fileStyle: call([v.string()], FileStyle),
};
