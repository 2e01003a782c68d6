import fc from 'fast-check'
import { wrap } from '../../lib/help/wrap'
import { closestMatch } from '../../lib/python/close-match'
import { readBigInt, readFloat } from '../../lib/python/numbers'
import { percentFormat, UnsuitableValue } from '../../lib/python/percent'
import { repr, str } from '../../lib/python/repr'
import { runs } from '../support/property'
import { useCPython } from './client'

const ask = useCPython()
const textOf = (pieces: string[], maxLength: number) =>
  fc.string({ unit: fc.constantFrom(...pieces), maxLength, size: 'max' })

test('int and float read exactly the texts that Python reads', async () => {
  const pieces = [...'0011199__..+-eE x\t\n\x1c\x85\xa0\ufeff\u2003٣９²𝟡', 'inf', 'Infinity', 'NaN', '308']
  await fc.assert(
    fc.asyncProperty(textOf(pieces, 5), async (text) => {
      expect(readBigInt(text)?.toString() ?? null).toBe(await ask('int', text))
      const float = readFloat(text)
      expect(float === undefined ? null : repr(float, true)).toBe(await ask('float', text))
    }),
    runs(4000),
  )
})

test('strings print as Python prints them', async () => {
  const pieces = [...'a \'"\\\n\t\r\0\x7f\x85\xa0\xadé\u0301\u200b\u2028文😀\ue000\u{e0001}', '\ud800']
  await fc.assert(
    fc.asyncProperty(textOf(pieces, 6), async (text) => expect(repr(text)).toBe(await ask('repr', text))),
    runs(1000),
  )
})

test('% formatting matches Python for every conversion, flag, width and precision', async () => {
  const placeholders = fc
    .tuple(
      textOf([...'-+ #0'], 3),
      fc.constantFrom('', '3', '12'),
      fc.constantFrom('', '', '.', '.0', '.2', '.17', '.30'),
    )
    .chain((parts) =>
      fc.constantFrom(...'sradiuoxXeEfFgGc').map((letter) => `%(x)${parts.join('')}${letter}`),
    )
  const values = fc.oneof(
    fc.tuple(
      fc.constant('float'),
      fc.oneof(
        fc.double(),
        fc.integer({ min: -999, max: 999 }).map((n) => n / 8),
      ),
    ),
    fc.tuple(fc.constant('float'), fc.constantFrom(1e23, 9.9999995, 0.00009999999, 1e16, 99999.95, 1e-5)),
    fc.tuple(fc.constant('int'), fc.oneof(fc.maxSafeInteger(), fc.nat(300))),
    fc.tuple(fc.constant('str'), textOf([..."aé😀'"], 4)),
  )
  await fc.assert(
    fc.asyncProperty(placeholders, values, async (text, [kind, x]) => {
      // JavaScript cannot tell 2.0 from 2, which Python's integer-only conversions do.
      fc.pre(kind !== 'float' || !/[oxXc]$/.test(text))
      let ours: string | null = null
      try {
        ours = percentFormat(text, { x }, (value, as) => (as === 's' ? str : repr)(value, kind === 'float'))
      } catch (error) {
        if (!(error instanceof UnsuitableValue)) throw error
      }
      expect(ours).toBe(await ask('percent', text, kind, str(x, kind === 'float')))
    }),
    runs(4000),
  )
})

test('text is wrapped where Python wraps it', async () => {
  const pieces = [...'aaab_1é²---   \n.,!"(\xa0\x1c', 'word', '--', 'ab-cd']
  await fc.assert(
    fc.asyncProperty(textOf(pieces, 30), fc.integer({ min: 1, max: 14 }), async (text, width) =>
      expect(wrap(text, width)).toEqual(await ask('wrap', text, width)),
    ),
    runs(4000),
  )
})

test('the suggested word is the one that difflib picks', async () => {
  const word = textOf([...'abcd'], 7)
  await fc.assert(
    fc.asyncProperty(word, fc.array(word), async (typed, choices) =>
      expect(closestMatch(typed, choices) ?? null).toBe(await ask('closest', typed, choices)),
    ),
    runs(1500),
  )
})
