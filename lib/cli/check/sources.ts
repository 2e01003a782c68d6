// Makes config files and variables for a tool that uses ConfigArgParse, in each form that it reads.

import { writeFileSync } from 'node:fs'
import { extname, join } from 'node:path'
import type { Action } from '../../index'
import { arityOf } from '../../internal'
import type { CapturedTool } from '../capture/captured'
import type { ArgumentModel, ParserModel } from '../model'
import type { Case } from './case'
import { lineFor, placesIn, samplesOf, subjectsOf, use, type Place } from './lines'
import { pairCommands } from './pairs'
import type { Side } from './side'

/** So many options of each shape are tried in every form, and the others in the usual one. */
const THOROUGH = 2

export function sourceCases(tool: CapturedTool, side: Side, scratch: string): Case[] {
  const places = placesIn(side.root)
  const hasOwnReader = tool.parts.some(({ kind }) => kind === 'reader')
  let files = 0
  const save = (text: string, extension: string): string => {
    const path = join(scratch, `config-${++files}${extension}`)
    writeFileSync(path, text)
    return path
  }
  return pairCommands(tool.parser, side.root).flatMap(({ model, parser }) => {
    const place = places.find((each) => each.parser === parser)
    if (!model.config || !place) return []
    const subjects = subjectsOf(place.parser)
    const own = side.pairs.filter((pair) => pair.parser === parser && subjects.includes(pair.action!))
    const options = own.map(({ argument, action }) => ({ argument, action: action! }))
    const cases = new Cases(place, model, options, save)
    return [...cases.ofVariables(), ...(hasOwnReader ? [] : cases.ofFiles())].map((each) => ({
      ...each,
      isWordedFreely: true,
    }))
  })
}

interface Option {
  argument: ArgumentModel
  action: Action
}

class Cases {
  private readonly paths: string[]
  /** The option that names a file. */
  private readonly namer: Action | undefined
  private readonly options: (Option & { isThorough: boolean })[]

  constructor(
    private readonly place: Place,
    { config }: ParserModel,
    options: Option[],
    private readonly save: (text: string, extension: string) => string,
  ) {
    this.paths = ((config!.paths ?? []) as string[]).filter((path) => !/[*?[]/.test(path))
    this.namer = options.find(({ argument }) => argument.dest === config!.dest)?.action
    // ConfigArgParse refuses any value for an action of the tool's that takes none, so no file in use has one.
    const isBare = ({ kind, fields }: ArgumentModel): boolean =>
      kind === 'version' || (kind === 'custom' && fields.nargs === 0)
    const usable = options.filter(({ action, argument }) => action !== this.namer && !isBare(argument))
    const shapes = usable.map(({ argument: { kind, fields, type } }) => `${kind} ${fields.nargs} ${!!type}`)
    this.options = usable.map((option, index) => ({
      ...option,
      isThorough: shapes.slice(0, index).filter((shape) => shape === shapes[index]).length < THOROUGH,
    }))
  }

  ofVariables(): Case[] {
    return this.options.flatMap(({ argument: { env }, action, isThorough }) => {
      if (!env) return []
      const texts = isThorough ? [...valuesFor(action), ''] : valuesFor(action).slice(0, 1)
      return [
        ...texts.map((text) => ({ words: this.without(action), variables: { [env]: text } })),
        { words: this.giving(action), variables: { [env]: texts[0] } },
      ]
    })
  }

  ofFiles(): Case[] {
    if (!this.paths.length && !this.namer) return []
    const cases = [this.withFile(lineFor(this.place), 'no-such-key = 1\n')]
    for (const { argument, action, isThorough } of this.options) {
      const key = argument.flags.find((flag) => flag.startsWith('--'))?.slice(2)
      if (!key) continue
      const words = this.without(action)
      const [value, other = value] = valuesFor(action)
      const usual = `${key} = ${value}\n`
      cases.push(...(isThorough ? formsOf(key, action) : [usual]).map((text) => this.withFile(words, text)))
      if (!isThorough) continue
      // Which of two sources wins.
      cases.push(this.withFile(this.giving(action), usual))
      if (argument.env) cases.push({ ...this.withFile(words, usual), variables: { [argument.env]: other } })
      for (const path of this.paths) {
        const below: [string, string][] = [[path, `${key} = ${other}\n`]]
        cases.push(this.withFiles(words, usual, below), this.withFiles(words, '', below))
      }
    }
    return cases
  }

  private without(action: Action): string[] {
    return lineFor(this.place, [[action, []]])
  }

  private giving(action: Action): string[] {
    return lineFor(this.place, [[action, use(action, undefined, 1)]])
  }

  private withFile(words: string[], text: string): Case {
    return this.withFiles(words, text, [])
  }

  /** The text is in the file that the line names, or else in the last default one. */
  private withFiles(words: string[], text: string, others: [path: string, text: string][]): Case {
    const flag = this.namer?.option_strings.at(-1)
    const usual = new Map(flag ? others : [[this.paths.at(-1) ?? '', text], ...others])
    const files = Object.fromEntries([...usual].map(([path, each]) => [path, this.save(each, extname(path))]))
    if (!flag) return { words, files, shown: [...usual] }
    const named = this.save(text, '.conf')
    const line = words.toSpliced(this.place.lead.length, 0, `${flag}=${named}`)
    return { words: line, files, shown: [...usual, [named, text]] }
  }
}

function valuesFor(action: Action): string[] {
  if (!arityOf(action.nargs).max) return ['true', 'false', 'Yes', '0', '2', 'maybe']
  const [first, second = first] = samplesOf(action).good
  return [first, second, `${first},${second}`, `[${first},${second}]`, `["${first}", "${second}"]`, 'bad!']
}

function formsOf(key: string, action: Action): string[] {
  const [value, other] = valuesFor(action)
  const lines = [
    ...valuesFor(action).map((each) => `${key} = ${each}`),
    `${key} = "${value}"`,
    `${key} = ${value}  # note`,
    `${key}: ${value}`,
    `${key} ${value}`,
    `--${key}=${value}`,
    `--${key}`,
    key,
    `# note\n[main]\n${key}=${value}`,
    `${key} = ${other}\n  ${key} = ${value}`,
  ]
  return lines.map((line) => `${line}\n`)
}
