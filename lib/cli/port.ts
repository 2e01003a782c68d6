// `argrex port`: capture, translate, check, write, report.

import { stderr, write } from '../internal'
import { HELPS } from './capture/answers'
import { captureTool, type CapturedRun } from './capture/capture'
import { minorOf, sourceVariables, type CapturedTool } from './capture/captured'
import { copyEnvironment } from './capture/python'
import { secretsOf } from './capture/secrets'
import { findTarget } from './capture/target'
import { check } from './check/check'
import { fileModule } from './check/load'
import { uncheckedMachineValues } from './check/machine'
import { checkVariables } from './check/variables'
import { settleDraft } from './draft'
import { parsersIn, type Tool } from './model'
import { isAnythingLeft, lateExitsOf, leftIn, withFormatters } from './report/left'
import { listFindings, report } from './report/report'
import { translateTool } from './translate'
import { deliver, prepare, type Destination } from './update'
import { unprovenByStrict, withUnseen } from './update/behind'
import { quoteForShell } from './words'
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
  update: boolean
  run_functions: boolean
  strict: boolean
  force: boolean
  timeout: number
}

/** Resolves to the exit status. */
export async function port(options: PortOptions, args: string[]): Promise<number> {
  const file = options.output === '-' ? undefined : options.output
  const destination = file === undefined ? undefined : prepare(file, options)
  // The check changes the variables, so the tool gets a copy.
  const run = { target: findTarget(options), args, seconds: options.timeout, environment: copyEnvironment() }
  const capture = await captureTool(run)
  try {
    return await portCaptured(capture, destination, options)
  } finally {
    capture.python.end()
  }
}

async function portCaptured(
  { tool: captured, python, run, ordinaryFailure }: CapturedRun,
  destination: Destination | undefined,
  options: PortOptions,
): Promise<number> {
  const translation = await translateTool(captured, python)
  const { helps } = await python.query(HELPS, { ask: 'helps' })
  noteEncodings(captured)
  noteCommand(captured, options)
  const flavour = `argrex/python3.${Math.min(minorOf(captured), NEWEST)}`
  const entry = (destination ?? options).latest ? 'argrex' : flavour
  const settled = await settleDraft({ tool: captured, helps, flavour, entry }, translation, python)

  const { subject: unedited, plain, options: writing } = settled.draft
  const { tool } = unedited
  const isTyped = !options.js && !/\.m?js$/.test(destination?.file ?? '')
  const { text } = isTyped ? writeModule(tool, { ...writing, isTyped }) : plain
  const delivery = deliver(destination, { tool, written: plain, text })
  if (delivery.hasConflicts) return 1

  const { stored = text } = delivery
  const isEdited = stored !== text
  const marked = withUnseen(leftIn(tool, plain, delivery.stored), delivery, plain)
  // The port may be from before the formatter could be translated. Its help shows whether it is.
  if (isEdited) marked.handPorted.push(...settled.draft.formatters.ported.values())
  const runsFunctions = options.run_functions
  const handSteps = marked.handPorted.flatMap(({ step }) => step ?? [])
  const subject = {
    ...unedited,
    checked: isEdited ? { text: stored, load: fileModule(destination!.file) } : unedited.fresh,
    handPorted: new Set(marked.handPorted.flatMap(({ fields }) => fields)),
    handSteps,
    hasHandSteps: handSteps.length > 0 || delivery.hasFinishedSteps,
    runsFunctions,
    seconds: runsFunctions ? options.timeout : unedited.seconds,
  }
  const verdict = isEdited || runsFunctions ? await check(subject, python) : settled.verdict
  const left = withFormatters(marked, verdict)
  const findings = [...tool.findings, ...plain.findings]
  const trial = await checkVariables(subject, run, { all: findings, left: left.findings })
  verdict.differences.push(...trial.differences)
  verdict.skipped.push(...trial.skipped, ...uncheckedMachineValues(subject, left.done))
  verdict.skipped.push(...lateExitsOf(tool))
  if (options.strict) verdict.skipped.push(...unprovenByStrict(delivery, plain, runsFunctions))
  if (ordinaryFailure)
    verdict.skipped.push({ what: 'the parser of a run without --help', why: ordinaryFailure })

  const { before, after } = unedited.steps
  const ofSteps = new Set([before, after].flatMap((routine) => routine?.translated?.dialects ?? []))
  const notes = [
    ...tool.notes,
    ...Array.from(ofSteps, (text) => `parse(): ${text}`),
    ...listFindings(findings.filter(({ kind }) => kind === 'dialect')),
  ]
  const hide = secretsOf(run.environment, variablesOf(tool, delivery.stored ?? ''))
  write(
    stderr(),
    report({
      tool,
      left,
      notes,
      verdict: { ...verdict, unreached: unedited.translation.unchecked() },
      couldRunMore: isEdited && !runsFunctions,
      hide,
    }),
  )
  const disagrees = verdict.differences.some(({ excuse }) => !excuse)
  return disagrees || (options.strict && isAnythingLeft(left)) ? 1 : 0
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

/** Only this side knows how the porter was called. */
function noteCommand(tool: CapturedTool, { target, module, python }: PortOptions): void {
  const words = [
    ...(target === undefined ? ['-m', module!] : [target]),
    ...(python ? ['--python', python] : []),
  ]
  const command = ['argrex port', ...words.map(quoteForShell)].join(' ')
  for (const part of tool.parts) part.text = part.text.replace('{command}', () => command)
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
