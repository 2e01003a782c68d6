// How Python 3.8 to 3.15 differ from 3.14. Each rule names the first and the last minor version that it holds for,
// going by that version's last patch release.

const VERSIONS = {
  noColor: [8, 13],
  /** The heading `optional arguments`, for `options`. */
  optionalArguments: [8, 9],
  /** `-o OUT, --out OUT`. */
  valuesAfterEachName: [8, 12],
  /** `[FILE [FILE ...]]`, for `[FILE ...]`. */
  doubledAny: [8, 8],
  commandsMeasuredFlat: [8, 11],
  longWordsCutPastHyphens: [8, 9],
  spaceKeptBeforeLongWord: [8, 12],
  requiredShowsDefault: [8, 12],
  /** `BooleanOptionalAction` adds its default to its help. */
  booleanShowsDefault: [8, 10],

  /** Usage keeps the order of definition, and shows a group only if its members are neighbours. */
  groupsOfNeighbours: [8, 13],
  /** Usage is one text, which is tidied and broken at its brackets, whoever wrote them. */
  usageAsText: [8, 12],
  /** A group whose members are all hidden leaves its space behind. */
  hiddenGroupLeavesSpace: [8, 10],
  /** A group of one is written with parentheses, and then any pair with no `|` within is dropped. */
  parenthesesDropped: [8, 9],
  /** A subcommand's `prog` starts with its parent's `usage`, if that was written by hand. */
  progFromUsage: [8, 13],

  /** `invalid choice: 3 (choose from 1, 2)`: the value and the choices by `repr`. */
  choicesByRepr: [8, 11],
  /** `invalid choice: 'c' (choose from a, b)`. */
  choicesUnquoted: [12, 12],
  /** Where a positional is missing, the `'*'` and `REMAINDER` after it are said to be required too. */
  restListedAsRequired: [8, 11],
  /** An intermixed parse misses its options first, and names no positional beside them. */
  intermixedMissesOptionsFirst: [8, 11],
  /** An error names a positional with several metavars as `('A', 'B')`. */
  metavarsNamedAsTuple: [8, 11],
  /** Subcommands with no `dest` or `metavar` have no name in an error. */
  commandsUnnamed: [8, 8],

  /** An action's `_get_kwargs` and its printed form lack these attributes. */
  requiredUnlisted: [8, 8],
  deprecatedUnlisted: [8, 12],

  suggestsByDefault: [15, 15],
  /** A subcommand's `prog` holds the required options above it. */
  progWithRequiredOptions: [15, 15],
  /** `-f`, `-foo` has the dest `foo`. */
  destFromSingleDashName: [15, 15],
  /** `BooleanOptionalAction` adds `-nofoo` to `-foo`, and `++no-foo` to `++foo`. */
  negatesEveryLongName: [15, 15],
  /** An option's `REMAINDER` goes on past `--`, and keeps it. */
  remainderKeepsDashes: [15, 15],
  /** Errors, warnings, defaults, placeholders and what stands in backticks have colour. */
  coloredText: [15, 15],
} as const

/** Which of the rules hold. */
export type VersionRules = Readonly<Record<keyof typeof VERSIONS, boolean>>

export function rulesOf(minor: number): VersionRules {
  const holding = Object.entries(VERSIONS).map(([rule, [first, last]]) => [
    rule,
    first <= minor && minor <= last,
  ])
  return Object.fromEntries(holding) as VersionRules
}
