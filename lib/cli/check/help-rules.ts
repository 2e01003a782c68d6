// Where an early patch release lays out help otherwise than the last one, which its flavour follows.
// argrex_port/describe/versions.py tries which of these the tool's Python has.

import type { ParserModel } from '../model'

interface HelpRule {
  says: string
  holdsFor(parser: ParserModel): boolean
  /** The help, less what the rule may change. */
  blur(help: string): string
}

export const HELP_RULES: Record<string, HelpRule> = {
  'scattered-group': {
    says: 'usage does not gather an exclusive group whose arguments were not defined side by side',
    holdsFor: ({ exclusive }) =>
      exclusive.some(({ members }) => members.at(-1)! - members[0] >= members.length),
    blur(help) {
      const [usage, ...rest] = help.split('\n\n')
      const words = usage.split(/[\s[\]()|]+/).filter(Boolean)
      return [words.sort().join(' '), ...rest].join('\n\n')
    },
  },
  'required-default': {
    says: 'help shows a default for a required argument',
    holdsFor: (parser) =>
      parser.formatter.classes.includes('ArgumentDefaultsHelpFormatter') &&
      parser.arguments.some(({ required, flags }) => required && flags.length),
    blur: (help) => help.replace(/\s+/g, ' ').replace(/ \(default: .*?\)(?= |$)/g, ''),
  },
}

/** The first of the Python's old rules that together account for the difference. */
export function helpRuleBehind(
  oldRules: string[],
  parser: ParserModel,
  python: string,
  port: string,
): string | undefined {
  const names = Object.keys(HELP_RULES).filter(
    (name) => oldRules.includes(name) && HELP_RULES[name].holdsFor(parser),
  )
  const explain = (some: string[]): boolean => {
    const [left, right] = [python, port].map((help) =>
      some.reduce((text, name) => HELP_RULES[name].blur(text), help),
    )
    return left === right
  }
  return names.find((name) => explain([name])) ?? (explain(names) ? names[0] : undefined)
}
