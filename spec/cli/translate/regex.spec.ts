import { translatedPattern } from '../../../lib/cli/python/regex'

const [IGNORECASE, MULTILINE, DOTALL, VERBOSE, ASCII] = [2, 8, 16, 64, 256]

// Each answer is that of Python's `re.search`.
test.each([
  ['\\d', 0, '٢', ['٢']],
  ['\\d', ASCII, '٢', undefined],
  ['\\w+', 0, 'é_1-', ['é_1']],
  ['\\s', 0, '\ufeff\x1f', ['\x1f']],
  ['a$', 0, 'a\n', ['a']],
  ['a\\Z', 0, 'a\n', undefined],
  ['^b', MULTILINE, 'a\rb', undefined],
  ['.', 0, '\n\r', ['\r']],
  ['.', DOTALL, '\n', ['\n']],
  ['[a-z]', IGNORECASE, 'İ', ['İ']],
  ['(?x) a \\  # b\n [ ]', 0, 'a  ', ['a  ']],
  ['a {2}', VERBOSE, 'aa', ['aa']],
  ['a{,2}{', 0, 'aaa{', ['aa{']],
  ['[]\\-/]+', 0, ']-/', [']-/']],
  ['(\\d*)?a', 0, 'a', ['a', '']],
  ['\\bé', 0, 'aé é', ['é']],
])('%j with the flags %d on %j', (source, flags, text, groups) => {
  expect(translatedPattern(source, flags)!.exec(text)?.slice()).toEqual(groups)
})

test.each(['(a)\\1', '(?P<a>.)(?P=a)', '(?>a)', 'a++', '(a*)*', '(?:(a)|b)+', '(?i)é', '[\\W]', '(?(1)a|b)'])(
  '%j means something else, and is refused',
  (source) => expect(translatedPattern(source, 0)).toBeUndefined(),
)
