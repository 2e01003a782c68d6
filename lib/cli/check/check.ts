// Runs a port beside the Python parser, and finds what differs, why, and what has not been compared.

import { mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type { ArgumentParser } from '../../index'
import { sourceVariables } from '../capture/captured'
import type { Python } from '../capture/python'
import { setVariables, type Case } from './case'
import { compareDefinitions, handlersIn } from './definitions'
import { compareHelps, compareLatest, lendFormatters, ownHelps } from './help'
import type { PortExports } from './load'
import { makePlain } from './plain'
import { Round } from './round'
import { Side } from './side'
import { planSteps } from './steps'
import { stubsIn } from './stubs'
import type { Subject } from './subject'
import type { Verdict } from './verdict'

/** With `only`, those cases are asked in the place of the generated ones. */
export async function check(subject: Subject, python: Python, only?: Case[]): Promise<Verdict> {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'argrex-')))
  const folder = process.cwd()
  try {
    return await checkIn(scratch, subject, python, only)
  } finally {
    process.chdir(folder)
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 })
  }
}

async function checkIn(scratch: string, subject: Subject, python: Python, only?: Case[]): Promise<Verdict> {
  const { tool, flavour, checked, handPorted } = subject
  // As Python has printed its help, and without the variables from which the tool would take the user's values.
  const unset = Object.fromEntries(sourceVariables(tool).map((name) => [name, null]))
  const environment = { ...unset, ...tool.environment, COLUMNS: '80', PYTHON_COLORS: '0' }
  setVariables(environment)

  // A port that imports plain `argrex` is judged with the tool's flavour in its place, and then compared with itself.
  const written = await subject.fresh.load(flavour)
  const edited = checked === subject.fresh ? written : await checked.load(flavour)
  const [fresh, port] = [written.parser, edited.parser]
  const latest = /from\s*['"]argrex['"]/.test(checked.text) ? (await checked.load()).parser : undefined
  const plan = planSteps(subject, !!edited.parse)

  // These look at the ports as they stand.
  const suspicions = compareDefinitions(tool, fresh, port)
  const handlers = handlersIn(tool, fresh, port).filter((name) => !stubsIn(checked.text).includes(name))
  const own = ownHelps(tool, port)
  const ofLatest = latest ? compareLatest(tool, own, ownHelps(tool, latest)) : []

  const dropped = makePlain(port, tool, handPorted)
  const sideOf = (root: ArgumentParser, parse?: PortExports['parse']): Side => {
    if (root !== port) makePlain(root, tool, handPorted)
    lendFormatters(tool, fresh, root)
    return new Side(root, subject, scratch, [...handPorted], parse)
  }
  const side = sideOf(port, plan.runs ? edited.parse : undefined)
  const sides = {
    port: side,
    fresh: port === fresh ? side : sideOf(fresh, written.parse),
    latest: latest && sideOf(latest),
  }
  const helps = compareHelps(tool, subject.helps, fresh, port, own)
  const { notRun, ...lines } = await new Round(subject, sides, scratch, plan).run(python, environment, only)

  return {
    ...lines,
    differences: [
      ...suspicions.filter(({ unless }) => !unless || notRun[unless.role].includes(unless.id)),
      ...lines.differences,
      ...helps,
      ...ofLatest.filter(({ asked }) => !helps.some((help) => `${help.asked.words}` === `${asked.words}`)),
    ],
    skipped: [
      ...lines.skipped,
      ...dropped.map((what) => ({ what, why: 'only the port has this' })),
      ...handlers.map((name) => ({ what: `${name}()`, why: 'no parse calls it' })),
      ...(subject.helps.some(({ stock }) => stock === null)
        ? [{ what: 'help', why: 'Python cannot print it' }]
        : []),
    ],
  }
}
