// `argrex port`: capture, translate, write, check, report.

import { existsSync, readFileSync } from 'node:fs'
import { stderr, stdout, write } from '../host'
import { customFormatter, minorOf, sourceVariables, type CapturedTool, type Help } from './capture/captured'
import { startPython, type Run } from './capture/python'
import { findTarget } from './capture/target'
import { check } from './check/check'
import { codeLoader, fileLoader } from './check/load'
import { uncheckedMachineValues } from './check/machine'
import type { Module } from './check/subject'
import { checkVariables } from './check/variables'
import { Failure } from './failure'
import { parsersIn, type Tool } from './model'
import { checkDestination, save } from './output'
import { isAnythingLeft, leftIn, todoOf, withFormatters } from './report/left'
import { listFindings, report } from './report/report'
import { secretsOf } from './report/secrets'
import { quoteForShell } from './report/words'
import { translateTool } from './translate'
import { hasEncoding, nameOf } from './write/argument'
import { writeModule } from './write/module'

/** The last Python 3 that has a flavour. */
const NEWEST = 15

export interface PortOptions {
  target: string | undefined
  module: string | undefined
  output: string | undefined
  python: string | undefined
  js: boolean
  latest: boolean
  check: boolean
  run_functions: boolean
  strict: boolean
  force: boolean
  timeout: number
}

/** Resolves to the exit status. */
export async function port(options: PortOptions, args: string[]): Promise<number> {
  const file = options.output === '-' ? undefined : options.output
  if (file !== undefined && !options.check) checkDestination(file, options.force)
  if (options.check && !existsSync(file!)) throw new Failure(`nothing to check: ${file} does not exist`)
  // The check changes it.
  const environment = { ...process.env }
  const run: Run = { target: findTarget(options), args, seconds: options.timeout, environment }
  const python = startPython(run)
  try {
    const tool = await python.ask<CapturedTool>()
    const translation = await translateTool(tool, python)
    const { helps } = await python.ask<{ helps: Help[] }>({ ask: 'helps' })
    noteEncodings(tool)
    noteParts(tool, helps, options)

    const flavour = `argrex/python3.${Math.min(minorOf(tool), NEWEST)}`
    const entry = options.latest ? 'argrex' : flavour
    // The check runs the same code without its types, which any Node can.
    const plain = writeModule(tool, { isTyped: false, entry, translation })
    const isTyped = !options.js && !/\.m?js$/.test(file ?? '')
    const { text } = isTyped ? writeModule(tool, { isTyped, entry, translation }) : plain
    const fresh: Module = { text: plain.text, load: codeLoader(plain.text) }
    const stored = options.check ? readFileSync(file!, 'utf8') : undefined
    if (file === undefined) write(stdout(), text)
    else if (stored === undefined) save(file, text, options.force)

    const marked = leftIn(tool, plain, stored)
    const checked =
      stored === undefined || stored === text ? fresh : { text: stored, load: fileLoader(file!) }
    const handPorted = new Set(marked.handPorted.flatMap(({ fields }) => fields))
    const runsFunctions = options.run_functions
    const subject = { tool, translation, helps, flavour, fresh, checked, handPorted, runsFunctions }
    const verdict = await check(subject, python)
    const left = withFormatters(marked, verdict)
    const findings = [...tool.findings, ...plain.findings]
    const trial = await checkVariables(subject, run, { all: findings, left: left.findings })
    verdict.differences.push(...trial.differences)
    verdict.skipped.push(...trial.skipped, ...uncheckedMachineValues(subject, left.done))

    const notes = [...tool.notes, ...listFindings(findings.filter(({ kind }) => kind === 'dialect'))]
    const hide = secretsOf(environment, variablesOf(tool, stored ?? ''))
    write(
      stderr(),
      report({ tool, left, notes, verdict, couldRunMore: checked !== fresh && !runsFunctions, hide }),
    )
    const disagrees = verdict.differences.some(({ excuse }) => !excuse)
    return disagrees || (options.strict && isAnythingLeft(left)) ? 1 : 0
  } finally {
    python.end()
  }
}

/** Those that the tool reads, and those that an edited port may. */
function variablesOf(tool: CapturedTool, code: string): string[] {
  return [
    ...tool.variablesRead,
    ...Object.keys(tool.environment),
    ...sourceVariables(tool),
    ...(code.match(/\w+/g) ?? []),
  ]
}

/** Gives each part that is not in the parser a TODO in the module. */
function noteParts(tool: CapturedTool, helps: Help[], { target, module, python }: PortOptions): void {
  parsersIn(tool.parser).forEach((parser, index) => {
    const { name, place = '' } = customFormatter(parser) ?? {}
    const text = `help is laid out by the tool's own formatter, ${name}`
    if (helps[index].isFormattedOtherwise && !tool.parts.some((part) => part.text === text))
      tool.parts.push({ kind: 'formatter', place, text, fields: [] })
  })
  const words = [
    ...(target === undefined ? ['-m', module!] : [target]),
    ...(python ? ['--python', python] : []),
  ]
  const command = ['argrex port', ...words.map(quoteForShell)].join(' ')
  for (const part of tool.parts) part.text = part.text.replace('{command}', () => command)
  tool.parser.remarks.push(...tool.parts.map(todoOf))
}

/** Only this side knows which encodings Node has. */
function noteEncodings(tool: Tool): void {
  for (const argument of parsersIn(tool.parser).flatMap((parser) => parser.arguments)) {
    const encoding = argument.type && 'file' in argument.type && argument.type.encoding
    if (!encoding || hasEncoding(encoding)) continue
    const text = `the file is in ${encoding}, which Node's streams lack, so it is left as bytes`
    argument.remarks.push(text)
    tool.findings.push({ kind: 'unwritten', where: nameOf(argument), text })
  }
}
