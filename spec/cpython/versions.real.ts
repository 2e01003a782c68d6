// Each Python flavour against that very Python, on generated parsers.
import fc from 'fast-check'
import { python } from '../../lib/flavours/python'
import { observe } from '../support/parsing'
import { describeWith } from '../support/programs'
import { runs } from '../support/property'
import { asMessages, GERMAN } from './catalogue'
import { useVersion } from './client'
import { build, lines, plansFor, type Plan } from './plans'

const plain = (value: unknown) => JSON.parse(JSON.stringify(value, (_, each) => each ?? null))

/** Before 3.11, CPython did not ask gettext for these. */
const TRANSLATED_LATER = [
  '%(heading)s:',
  ' (default: %(default)s)',
  'argument %(argument_name)s: %(message)s',
]

const hasArgument = (plan: Plan, isSuch: (argument: Plan['arguments'][number]) => boolean): boolean =>
  plan.arguments.some(isSuch) || plan.commands.some(([, , inner]) => hasArgument(inner, isSuch))

/** The plain bugs that docs/differences.md lists as left out. */
const showsBug = (minor: number, plan: Plan) =>
  hasArgument(plan, ({ names: [name], options }) => {
    if (minor <= 10)
      return options.action === 'boolean' && options.help === '==SUPPRESS==' && 'default' in options
    return minor >= 14 && name[0] === 'p' && options.metavar === '' && 'help' in options
  })

/** What went wrong, without the words that name the arguments and the values. */
const kindOf = (stderr = '') =>
  /unrecognized|ambiguous|ignored|expected|invalid \w+|not allowed|are required|is required/.exec(
    stderr.slice(stderr.lastIndexOf('error:')),
  )?.[0]

for (const minor of [8, 9, 10, 11, 12, 13, 14, 15]) {
  describeWith([`python3.${minor}`], `argrex/python3.${minor}`, () => {
    const ask = useVersion(minor)
    const plans = plansFor(minor).filter((plan) => !showsBug(minor, plan))
    const settings = fc.record({
      COLUMNS: fc.oneof(fc.integer({ min: 10, max: 140 }), fc.constant(400)).map(String),
      PYTHON_COLORS: fc.constantFrom('0', '1'),
    })
    const known = Object.entries(GERMAN).filter(([id]) => minor >= 11 || !TRANSLATED_LATER.includes(id))
    const catalogues = fc.constantFrom({}, {}, Object.fromEntries(known))

    /** Where Python crashes there is nothing to compare, but argrex must still give an answer. */
    async function both(plan: Plan, method: string, args: unknown[], env: object, catalogue: typeof GERMAN) {
      Object.assign(process.env, env)
      const { seen: theirs, asked = [] } = await ask(plan, method, args, env, catalogue)
      expect(asked.filter((id: string) => minor >= 14 && !(id in GERMAN))).toEqual([])
      const parser = build(python(minor), plan, { messages: asMessages(catalogue) })
      return { theirs, ours: plain(observe(() => parser[method as 'parse_args'](...(args as [])))) }
    }

    async function compareMost<Case extends unknown[]>(
      cases: fc.Arbitrary<Case>,
      isCompared: (...drawn: Case) => Promise<boolean>,
    ) {
      const settings = runs(500)
      let compared = 0
      await fc.assert(
        fc.asyncProperty(cases, async (drawn) => {
          if (await isCompared(...drawn)) compared++
        }),
        settings,
      )
      expect(compared).toBeGreaterThan(settings.numRuns / 3)
    }

    test('help is the same, at any width and under a catalogue', () =>
      compareMost(fc.tuple(plans, settings, catalogues), async (plan, env, catalogue) => {
        const { theirs, ours } = await both(plan, 'format_help', [], env, catalogue)
        if (theirs) expect(ours).toEqual(theirs)
        return !!theirs
      }))

    test('a command line gives the same result and text', () =>
      compareMost(fc.tuple(plans, lines, settings, catalogues), async (plan, line, env, catalogue) => {
        if (minor < 14) {
          // Lines are parsed by today's rules, so only those count that the two versions take in the same way.
          const { seen: then } = await ask(plan, 'parse_args', [line], env, {})
          const now = plain(observe(() => build(python(14), plan).parse_args(line)))
          if (!then || JSON.stringify(outcomeOf(then)) !== JSON.stringify(outcomeOf(now))) return false
        }
        const { theirs, ours } = await both(plan, 'parse_args', [line], env, catalogue)
        if (theirs) expect(ours).toEqual(theirs)
        return !!theirs
      }))
  })
}

/** The result, or the kind of error with the argument and the tokens that it is about. */
function outcomeOf({ result, status, stderr }: { result?: object; status?: number; stderr: string }) {
  const error = stderr.slice(stderr.lastIndexOf('error:'))
  const kind = kindOf(stderr)
  const subject = kind?.startsWith('invalid')
    ? /: '?([^\s',]*)/.exec(error.slice(error.indexOf(kind)))?.[1]
    : kind === 'are required'
      ? /required: ([^,\n]*)/.exec(error)?.[1]
      : error
  // Old versions checked a default against the choices, and so could refuse a word in another place than today.
  const choices = /choose from (.*)/.exec(error)?.[1].replace(/['"]/g, '')
  return [choices, status, Object.entries(result ?? {}).sort(), kind, subject, stderr.includes('warning')]
}
