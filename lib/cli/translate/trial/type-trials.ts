// The calls on which a type function or a computed value is compared with its original.

import { repr } from '../../../internal'
import { parsersIn, type Stub, type Tool } from '../../model'
import { effectsIn, partsIn } from '../../tree/inspect'
import { valuesIn } from '../../tree/lines'
import type { Expr } from '../../tree/nodes'
import { codeOf, type PortedType } from '../definitions/closures'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { routinesIn } from './coverage'
import { constantsIn, samplesFor } from './samples'
import { Sandbox } from './sandbox'
import { variationsOf } from './shaped-samples'
import { keyOfStub, type PairedCall } from './trial'

const MOST_FILES = 60
const VARIABLE_SAMPLES = ['', '0', '1', 'true', 'a b', '/a/b']
const FILE_CONTENTS = [
  '',
  'a',
  ' a \n\n# b\r\nc=1\n',
  '1\n2\n',
  '{"a": [1], "b": "c"}\n',
  '["a"]',
  '\ufeffé\n',
]

export interface TypeTrial extends PairedCall {
  text: string
  /** Whether the text names a file that is gone once the trials are over. */
  isPassing: boolean
}

const opensFiles = (value: Expr): boolean =>
  [value, ...[...routinesIn([value])].flatMap(({ lines }) => valuesIn(lines))]
    .flatMap((each) => partsIn(each))
    .some((part) => part.op === 'helper' && part.name === 'open')

/** `folder` makes a place for the files that a function which reads one is given. */
export function typeTrials(
  tool: Tool,
  stub: Stub,
  { value, effects = [] }: PortedType,
  sandbox: Sandbox,
  folder: () => string,
): TypeTrial[] {
  const number = tool.stubs.indexOf(stub)
  const [key, callee] = [keyOfStub(tool, number), stub.callee!]
  const convert = sandbox.load<(text: string) => unknown>(value)()
  const uses = parsersIn(tool.parser)
    .flatMap((parser) => parser.arguments)
    .filter(({ type }) => type && 'stub' in type && type.stub === number)
  const isReader = opensFiles(value)
  const run = (texts: string[]): TypeTrial[] =>
    texts
      // A device may never end, and one of them carries the questions to Python.
      .filter((text) => !isReader || !/^\/+(proc|dev)\/(?!null$)/.test(text))
      .map((text) => {
        const port = sandbox.run(() => convert(text), { isType: true })
        return {
          key,
          callee,
          call: { type: number, text },
          shown: repr(text),
          port,
          effects,
          text,
          isPassing: false,
        }
      })
  const texts = samplesFor(callee, tool.codes, uses)
  const first = run(texts)
  const accepted = first.filter(({ port }) => port.end === 'returns').map(({ text }) => text)
  const near = variationsOf(accepted, constantsIn(callee, tool.codes)).filter((text) => !texts.includes(text))
  const contents = isReader ? [...FILE_CONTENTS, Uint8Array.of(0xff), ...texts.slice(0, MOST_FILES)] : []
  const files = contents.flatMap((content, at) => {
    const path = join(folder(), `${number}-${at}.txt`)
    writeFileSync(path, content)
    const shown = `a file that holds ${typeof content === 'string' ? repr(content) : 'no text'}`
    return run([path]).map((trial) => ({ ...trial, shown, isPassing: true }))
  })
  return [...first, ...run([...new Set(near)]), ...files]
}

export function computedTrials(tool: Tool, number: number, value: Expr, sandbox: Sandbox): PairedCall[] {
  const { callee, variables, isVolatile } = tool.computed[number]
  if (isVolatile) return []
  const [work, effects] = [sandbox.load(value), effectsIn(value)]
  const valuesFor = (name: string): string[] =>
    name === 'HOME'
      ? ['/', '/a/b/']
      : [...VARIABLE_SAMPLES, ...samplesFor(callee, tool.codes, []).slice(0, 20)]
  return [{}, ...variables.flatMap((name) => valuesFor(name).map((each) => ({ [name]: each })))].map(
    (environment) => ({
      key: codeOf(callee) as number,
      callee,
      call: { computed: number, environment },
      shown: repr(environment),
      port: sandbox.run(work, { environment }),
      effects,
    }),
  )
}
