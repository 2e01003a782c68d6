import fc from 'fast-check'
import * as py from '../../lib/stdlib'
import { describeWith } from '../support/programs'
import { agree, PYTHON, same, sequenceOf, textsOf } from './oracle'

const days = [
  '2024-02-29',
  '2024-02-29',
  '2023-12-31',
  '20240131',
  '0001-01-01',
  '9999-12-31',
  '2020-W53-7',
  '2021W011',
  '2024-W05',
  '2024W05',
]
const badDays = [
  '2023-02-29',
  '2024-13-01',
  '0000-01-01',
  '2024-1-1',
  '2024-0131',
  '2021-W53-1',
  '2024-W00',
  '2024-W05-8',
  '٢٠٢٤-01-01',
  '',
]
const clocks = [
  '08',
  '08:30',
  '0830',
  '08:30:59',
  '083059',
  '02:30:00.123',
  '08:30:59,5',
  '08:30:59.123456',
  '08:30:59.1234567',
  '24:00',
  '24:01',
  '25:00',
  '08:60',
  '08:30:60',
  '8:30',
  '08:3059',
  '',
]
const zones = [
  '',
  '',
  '',
  'Z',
  'z',
  '+01',
  '-0530',
  '+05:30',
  '-00:00',
  '+01:02:03',
  '+01:02:03.000004',
  '+24:00',
  '+1',
  'Z1',
]
const isoTexts = fc.oneof(
  fc.constantFrom(...days, ...badDays),
  sequenceOf(days, [...'TT 😀'], clocks, zones),
  sequenceOf(badDays, ['T'], clocks),
)
const moments = sequenceOf(
  ['2024-02-29T', '2024-03-01T'],
  ['00:30', '23:30', '23:30:00.000001'],
  ['', 'Z', '-01:00'],
)
const ownWords = /offset must be|hour is 24/
const FORMATS: [string, string[][]][] = [
  [
    '%Y-%m-%d',
    [
      ['2024', '1900', '0000', '0024', '24', '٢٠٢٤'],
      ['-', '-', '/'],
      ['02', '2', '12', '13', '00'],
      ['-'],
      ['29', '1', ' 1', '31', '32', '1٢', '01x'],
    ],
  ],
  [
    '%d.%m.%y at %H:%M',
    [
      ['1.1.', '31.04.'],
      ['68', '69', '00', '5'],
      [' at ', '\t AT\n', 'at'],
      ['0', ' 7', '23', '24'],
      [':'],
      ['5', '59', '60'],
    ],
  ],
  [
    '%H:%M:%S.%f%%',
    [['08:30:'], ['0', '59', '60', '61', '62'], ['.'], ['1', '000001', '1234567', ''], ['%', '%', '']],
  ],
  [
    '%Y %j',
    [
      ['2023 ', '2024 ', '9999 '],
      ['1', '001', '60', '060', '365', '366', '367', '0'],
    ],
  ],
  ['%H%z', [['08'], [...zones, '+0102:03', '+01:0203', '+010203.5']]],
]

describeWith([PYTHON], 'dates', () => {
  same('datetime.fromisoformat(a)', (a) => String(py.fromisoformat(a)), [isoTexts], {
    count: 12000,
    ownWords,
  })
  same('date.fromisoformat(a).isoformat()', (a) => py.fromisoformat(a, 'date').isoformat(), [isoTexts])
  test.each(FORMATS)('strptime reads %s', (format, parts) =>
    agree(
      'datetime.strptime(a, b)',
      (a, b) => String(py.strptime(a, b)),
      [sequenceOf(...parts), fc.constant(format)],
      { count: 4000, ownWords },
    ),
  )
  same(
    'datetime.strptime(a, b).isoformat()',
    (a, b) => py.strptime(a, b).isoformat(),
    [textsOf('0112345', 8), fc.constantFrom('%Y%m%d', '%y%m%d', '%H%M%S', '%y%j')],
    { count: 8000 },
  )
  same('datetime.fromisoformat(a).strftime(b)', (a, b) => py.strftime(py.fromisoformat(a), b), [
    moments,
    textsOf([...'YymdjHMSfz%'].map((letter) => `%${letter}`).concat('%:z', '-')),
  ])
  same('datetime.fromisoformat(a).date()', (a) => String(py.fromisoformat(a).date()), [moments])
  same(
    'datetime.fromisoformat(a) == datetime.fromisoformat(b)',
    (a, b) => py.eq(py.fromisoformat(a), py.fromisoformat(b)),
    [moments, moments],
  )
  same(
    'datetime.fromisoformat(a) < datetime.fromisoformat(b)',
    (a, b) => py.compare(py.fromisoformat(a), py.fromisoformat(b)) < 0,
    [moments, moments],
  )
  same(
    'int(datetime.fromisoformat(a).timestamp())',
    (a) => Math.floor(py.fromisoformat(a).getTime() / 1000),
    [moments],
  )
  same('datetime.fromtimestamp(a).strftime(b)', (a, b) => py.strftime(new Date(a * 1000), b), [
    fc.nat(),
    fc.constant('%Y-%m-%d %H:%M:%S %j'),
  ])
})

for (const minor of [8, 10, 11, 13]) {
  describeWith([`python3.${minor}`], `Python 3.${minor}`, () => {
    const options = { python: `python3.${minor}`, count: 4000, ownWords: /^ValueError/ }
    same(
      'datetime.fromisoformat(a)',
      (a) => String(py.fromisoformat(a, 'datetime', minor)),
      [isoTexts],
      options,
    )
  })
}

test("a directive that is not supported is the program's fault, and no invalid value", () => {
  expect(() => py.strptime('May', '%b')).toThrow('the directive %b is not supported')
  expect(() => py.strptime('May', '%b')).not.toThrow(TypeError)
})
