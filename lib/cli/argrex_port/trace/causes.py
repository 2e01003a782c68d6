"""The names of the standard library that make a value depend on the machine."""

import re

#: The standard names whose result depends on the machine, and those among them that need not give the same twice.
VOLATILE = (
    r"time\.(time|strftime|localtime|gmtime|ctime)|datetime\.\w+\.(now|utcnow)|uuid\.uuid[147]|os\.(getp?pid|urandom)"
    r"|(random|secrets)\.[a-z_]+|tempfile\.mk\w+|(os)?\.isatty|(os|shutil)\.get_terminal_size"
)
#: What reads a file, and what tells which Python this is. Neither can be done again in a port.
FILES = r"io\.open|codecs\.open|\.read_(text|bytes)|os\.listdir|glob\.glob|__file__"
VERSION = r"sys\.version(_info)?|platform\.python_\w+"
MACHINE = re.compile(
    rf"{VOLATILE}|{FILES}|os\.(environ|get\w+|uname|name|sched_getaffinity|(process_)?cpu_count)"
    r"|os\.path\.(expanduser|expandvars|abspath|realpath|exists|isfile|isdir)|pathlib\.\w+\.(home|cwd)"
    r"|\.(expanduser|resolve|absolute)|multiprocessing\.cpu_count|getpass\.getuser|socket\.get\w+|locale\.get\w+"
    r"|datetime\.\w+\.today|tempfile\.gettempdir|shutil\.which|sys\.(platform|executable|prefix)|(pwd|grp)\.get\w+"
    r"|os\.(devnull|linesep|(path\.)?(sep|pathsep))"
    r"|platform\.(system|machine|node|release|platform)|subprocess\.(run|check_output|getoutput)"
)
