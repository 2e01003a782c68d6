// Generated options without custom code, each with values that a config file might give it.
import fc from 'fast-check'
import { ArgumentParser, BooleanOptionalAction, SUPPRESS } from '../../lib'
import { ArgumentParser as ToolParser } from '../../lib/flavours/tool'

/** A slot's definition, the values that it takes, and some that it does not. */
const SLOTS: [object, unknown[], unknown[]][] = [
  [{}, ['a', 'b c', 'x = 1 # y', 'C:\\new "é"', '[a]', '7'], []],
  [{ type: 'int' }, [0, 3, -12], ['x', 1.5, true, 2 ** 60]],
  [{ type: 'float' }, [0.5, 2, -1e21], ['x', false]],
  [{ type: 'bool' }, [true, false], ['maybe', 3]],
  [{ choices: ['px', 'pt', '1'] }, ['px', 'pt', '1'], ['em', 2]],
  [{ type: 'int', choices: [1, 2] }, [1, 2], [3, 'px']],
  [{ type: 'int', choices: { 1: 1, 4: 4 } }, [1, 4], [2]],
]

const COUNTS: [nargs: unknown, min: number, max: number][] = [
  [undefined, 1, 1],
  ['?', 0, 1],
  ['*', 0, Infinity],
  ['+', 1, Infinity],
  [1, 1, 1],
  [2, 2, 2],
  [[0, 2], 0, 2],
  [[2, 3], 2, 3],
  [[2, Infinity], 2, Infinity],
]

export interface Definition {
  options: Record<string, unknown>
  /** Values in the shape of the option's field. Some are right, and some have a wrong item or count. */
  usual: unknown[]
}

/** Makes its choices from a list of random numbers, so that fast-check can shrink it. */
function valued(seeds: number[]): Definition {
  let next = 0
  const pick = <Item>(items: Item[]) => items[(seeds[next++ % seeds.length] + (next >> 5)) % items.length]
  const [nargs, min, max] = pick(COUNTS)
  const action = pick(['store', 'store', 'append', 'extend'])
  const size = pick([undefined, undefined, 2])
  const split = pick([undefined, undefined, undefined, ',', 'x', ' ', '-'])
  const isList = nargs !== undefined && nargs !== '?'
  const hasTypes = pick([false, true]) && (!!size || isList || (!!split && nargs === undefined))
  const count = size ?? (!isList ? 2 : max < Infinity ? max : min + 1)
  const slots = Array.from({ length: hasTypes ? count : 1 }, () => pick(SLOTS))
  const options = {
    action,
    nargs,
    split,
    in_groups_of: size,
    ...(hasTypes ? { type: slots.map(([slot]) => slot) } : slots[0][0]),
  }

  const item = (index: number) => {
    const [, right, wrong] = slots[Math.min(index, slots.length - 1)]
    return pick(wrong.length && pick([0, 1, 2, 3, 4, 5]) === 5 ? wrong : right)
  }
  const list = (length: number, each: (index: number) => unknown) =>
    Array.from({ length }, (_, index) => each(index))
  const isTuple = !!size || (hasTypes && !isList)
  const unit = (index: number) => (isTuple ? list(pick([count, count, count, count, 3]), item) : item(index))
  const isFlat = !!split && !isTuple && !hasTypes
  const use = () => (isList || isFlat ? list(pick([1, 2, 2, 3, 4]), unit) : unit(0))
  const field = () => {
    if (action === 'store' || isFlat) return use()
    const isOneUse = action === 'extend' && isList && (!split || isTuple)
    return isOneUse ? use() : list(pick([1, 2]), use)
  }
  return { options, usual: [...list(6, field), ...(isList || action !== 'store' ? [[]] : [])] }
}

const flags = fc.constantFrom<Definition>(
  { options: { action: 'store_true' }, usual: [true, false, 'x', 2] },
  { options: { action: 'store_false' }, usual: [true, false] },
  { options: { action: 'store_const', const: 'c' }, usual: [true, false, 'c'] },
  { options: { action: 'append_const', const: 1 }, usual: [true, false] },
  { options: { action: 'count' }, usual: [0, 2, -1, 1.5, true] },
  { options: { action: BooleanOptionalAction }, usual: [true, false] },
  { options: { nargs: '?', const: 'px', choices: ['px', 'pt'] }, usual: [true, 'pt', false, 'em'] },
)

export const definitions = fc.oneof(
  { weight: 3, arbitrary: fc.array(fc.nat(1000), { minLength: 32, maxLength: 32 }).map(valued) },
  flags,
)

export const NAMES = ['max-jobs', 'out', 'dry_run', 'run', 'x.y']

/** An option of the root, or of its subcommand `run`. The nth has the nth name. */
export const placed = fc.record({
  definition: definitions,
  isBelow: fc.boolean(),
  extra: fc.constantFrom('', '', '', 'exclusive', 'exclusive', 'conflicts', 'global', 'hidden', 'deprecated'),
})
export type Placed = { definition: Definition; isBelow: boolean; extra: string; more?: object }

export function build(all: Placed[], isTool: boolean, config?: object) {
  const Parser = (isTool ? ToolParser : ArgumentParser) as typeof ArgumentParser
  const root: ArgumentParser = new Parser({ prog: 'tool', config, environ: {} })
  const run = root.add_subparsers({ dest: 'command' }).add_parser('run', { aliases: ['r'] })
  for (const parser of [root, run]) {
    const exclusive = parser.add_mutually_exclusive_group()
    let earlier: string | undefined
    all.forEach(({ definition, isBelow, extra, more }, index) => {
      if (isBelow !== (parser === run)) return
      const given = {
        ...definition.options,
        ...(extra === 'global' && { global: true }),
        ...(extra === 'hidden' && { help: SUPPRESS }),
        ...(extra === 'deprecated' && { deprecated: true }),
        ...((extra === 'conflicts' || extra === 'requires') && earlier && { [extra]: [earlier] }),
        ...more,
      }
      const options = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined))
      earlier = `--${NAMES[index]}`
      ;(extra === 'exclusive' ? exclusive : parser).add_argument(earlier, options)
    })
  }
  return root
}
