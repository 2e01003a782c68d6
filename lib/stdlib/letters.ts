// The methods of `str` that ask Unicode about a character: its case, its kind and its code.

import { escapeNonAscii, repr } from '../python/repr'
import { UnicodeEncodeError } from './errors'

/** The letters that are neither upper nor lower case, but title case. */
const TITLE_LETTERS = 'ǅǈǋǲᾈᾉᾊᾋᾌᾍᾎᾏᾘᾙᾚᾛᾜᾝᾞᾟᾨᾩᾪᾫᾬᾭᾮᾯᾼῌῼ'
/** Unicode gives these ideographs a numeric value, though their category is that of letters. */
const HAN_NUMERALS =
  '㐅㒃㠪㭍一七万三两九二五亖京亿什仟仨伍佰俩倆億兆兩八六十千-卅卌叁-叄四壱壹幺廾廿弌-弎弐拐拾捌柒洞漆玖百皕秭肆萬貮貳贰鈎钩阡陆陌陸零'
const RARE_HAN_NUMERALS = '\uf96b\uf973\uf978\uf9b2\uf9d1\uf9d3\uf9fd𠀁𠁤𠃢𠄡𠤪𠦃𠦌𠦜𠫪𠫽𠬙𢎐𢦘𣬛𦉭\u{2f890}'

/** `str.lower`, for use as a `type`. */
export function lower(text: string): string {
  return text.toLowerCase()
}

/** `str.upper`, for use as a `type`. */
export function upper(text: string): string {
  return text.toUpperCase()
}

/** `text.capitalize()`. */
export function capitalize(text: string): string {
  const [first = ''] = text
  return titleCase(first) + text.toLowerCase().slice(first.toLowerCase().length)
}

/** `text.title()`. */
export function title(text: string): string {
  // Whether a sigma is final depends on its neighbours outside the word too, so the whole text is lowered at once.
  const lowered = text.toLowerCase()
  let result = ''
  let position = 0
  let isInWord = false
  for (const character of text) {
    const end = position + character.toLowerCase().length
    result += isInWord ? lowered.slice(position, end) : titleCase(character)
    position = end
    isInWord = /\p{Cased}/u.test(character)
  }
  return result
}

/** A letter as it is written at the start of a word. For a few letters that is not their upper case. */
function titleCase(letter: string): string {
  if (!/\p{Changes_When_Titlecased}/u.test(letter)) return letter
  const own = [...TITLE_LETTERS].find((each) => each.toLowerCase() === letter.toLowerCase())
  const upperCase = letter.toUpperCase().replace(/(?<=.)Ι$/u, '\u0345')
  return own ?? upperCase.replace(/(?<=\p{Lu}\p{M}*)\p{Lu}+/u, (rest) => rest.toLowerCase())
}

/** `text.casefold()`. Unlike the lower case, it makes `ß` and `ss` alike. */
export function casefold(text: string): string {
  return text.replace(/\p{Changes_When_Casefolded}|[ǰΐΰẖ-ẙὐ-ῷ]/gu, (letter) => {
    const upperCase = letter.toLowerCase().toUpperCase()
    return /\p{Script=Cherokee}/u.test(letter) ? upperCase : Array.from(upperCase, lower).join('')
  })
}

/** `text.isdigit()`, which is true of `²` and `①` too. */
export function isdigit(text: string): boolean {
  return /^[\p{Nd}²³¹፩-፱᧚⁰⁴-⁹₀-₉①-⑨⑴-⑼⒈-⒐⓪⓵-⓽⓿❶-❾➀-➈➊-➒\u{10a40}-\u{10a43}\u{10e60}-\u{10e68}\u{11052}-\u{1105a}\u{1f100}-\u{1f10a}]+$/u.test(
    text,
  )
}

/** `text.isnumeric()`, which is true of `½` and `三` too. */
export function isnumeric(text: string): boolean {
  return new RegExp(`^[\\p{N}${HAN_NUMERALS}${RARE_HAN_NUMERALS}]+$`, 'u').test(text)
}

/** `ord(text)`. */
export function ord(text: string): number {
  const { length } = [...text]
  if (length !== 1) throw new TypeError(`ord() expected a character, but string of length ${length} found`)
  return text.codePointAt(0)!
}

/** `text.encode('ascii')`. A port holds bytes as a text, so this only checks it. */
export function encode_ascii(text: string): string {
  const match = /\P{ASCII}+/u.exec(text)
  if (!match) return text
  const [start, count] = [match.index, [...match[0]].length]
  const what =
    count === 1
      ? `character ${escapeNonAscii(repr(match[0]))} in position ${start}`
      : `characters in position ${start}-${start + count - 1}`
  throw new UnicodeEncodeError(`'ascii' codec can't encode ${what}: ordinal not in range(128)`)
}
