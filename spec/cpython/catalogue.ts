/** A model-written German catalogue of CPython's messages. A list holds the forms for one and for more. */
export const GERMAN: Record<string, string | [string, string]> = {
  'usage: ': 'Aufruf: ',
  '%(heading)s:': '%(heading)s :',
  'positional arguments': 'Argumente',
  options: 'Optionen',
  'optional arguments': 'freiwillige Argumente',
  subcommands: 'Befehle',
  'show this help message and exit': 'diese Hilfe zeigen',
  "show program's version number and exit": 'die Version zeigen',
  ' (default: %(default)s)': ' [Vorgabe: %(default)s]',
  '%(prog)s: error: %(message)s\n': 'Fehler: %(message)s (in %(prog)s)\n',
  '%(prog)s: warning: %(message)s\n': '%(prog)s: Warnung: %(message)s\n',
  'argument %(argument_name)s: %(message)s': '%(message)s, bei %(argument_name)s',
  'conflicting option string: %s': ['doppelter Name: %s', 'doppelte Namen: %s'],
  'unrecognized arguments: %s': '%s: zu 100%% unbekannt',
  'ambiguous option: %(option)s could match %(matches)s': '%(matches)s passen alle zu %(option)r',
  'ignored explicit argument %r': 'der Wert %r ist zu viel',
  'expected one argument': 'ein Wert fehlt',
  'expected at most one argument': 'höchstens ein Wert',
  'expected at least one argument': 'mindestens ein Wert',
  'expected %s argument': ['%s Wert erwartet', '%d Werte erwartet'],
  'invalid %(type)s value: %(value)r': '%(value)r ist kein %(type)s',
  'invalid choice: %(value)r (choose from %(choices)s)': 'nur %(choices)s, nicht %(value)r',
  'invalid choice: %(value)r, maybe you meant %(closest)r? (choose from %(choices)s)':
    '%(closest)s statt %(value)r?',
  'unknown parser %(parser_name)r (choices: %(choices)s)': 'kein Befehl %(parser_name)r (nur %(choices)s)',
  "can't open '%(filename)s': %(error)s": '%(error)s, beim Öffnen von %(filename)s',
  'not allowed with argument %s': 'nicht zusammen mit %s',
  'the following arguments are required: %s': 'es fehlt: %s',
  'one of the arguments %s is required': 'eines von %s fehlt',
  "option '%(option)s' is deprecated": 'die Option %(option)s ist veraltet',
  "argument '%(argument_name)s' is deprecated": 'das Argument %(argument_name)s ist veraltet',
  "command '%(parser_name)s' is deprecated": 'der Befehl %(parser_name)s ist veraltet',
}

/** As the option `messages` takes it. */
export const asMessages = (catalogue: typeof GERMAN) =>
  Object.fromEntries(
    Object.entries(catalogue).map(([id, text]) => [
      id,
      typeof text === 'string' ? text : (count: number) => text[count === 1 ? 0 : 1],
    ]),
  )
