// The property: no function that is generated from the subset's grammar disagrees with its translation.
import { CONSTANTS, Generator } from './grammar'
import { translateScript } from './harness'

/** Checks this many functions and actions on a Python, and returns their module. */
export async function checkGenerated(seed: number, count: number, python: string) {
  const generator = new Generator(seed)
  const parts = Array.from({ length: count }, (_, index) =>
    index % 3 ? generator.typeFunction(`f${index}`) : generator.action(`A${index}`),
  )
  const { tool, translation, disagreements, stubs, text } = await translateScript(
    CONSTANTS + parts.join(''),
    { python, mayDisagree: true },
  )
  // Python 3.8 words the error of `float(' ')` otherwise, so there a function that prints it is rightly left a stub.
  const isKnown = ({ python }: (typeof disagreements)[number]) =>
    tool.python.startsWith('3.8.') && python!.end.endsWith("to float: ''")
  expect(disagreements.filter((each) => !isKnown(each))).toEqual([])
  expect(stubs.filter(({ reason }) => /translator failed|not in the subset/.test(reason))).toEqual([])
  // Neither refusing a function nor raising at every value may pass for agreement.
  expect(stubs.length).toBeLessThan(count / 4)
  const accepted = tool.stubs
    .flatMap((_, number) => translation.samples(number))
    .filter(({ isAccepted }) => isAccepted)
  expect(accepted.length).toBeGreaterThan(count * 20)
  return text
}
