"""Takes this machine out of the tool's parser, before anything describes it.

A field that was computed from the machine gets a function that computes it, for Node to translate, and its value
becomes the one under a stand-in environment. A field that holds something of the machine by an unknown way loses it.
"""

import argparse
import ast
import contextlib
import os
import re
from typing import Any, Dict, Iterator, List, Optional, Set, Tuple

from ..base.effects import environment
from ..base.values import Unwritable, attributes_of, encode, is_object, plain, steady
from ..code.stubs import Stubs
from ..run.origins import note_of
from ..source import syntax
from ..source.citations import from_root
from ..source.scopes import Scope, Site, argument_at, scope_of, text_of
from ..trace import rows
from ..trace.causes import FILES
from ..trace.private import SHORT, has_word
from ..trace.slices import Slice
from .fields import Field, fields_of, parsers_in
from .identity import identities_in
from .settings import SettingsFiles

DEFINERS = ("add_argument", "set_defaults", "add_parser")
CHANGED_LATER = ("default", "required", "help", "choices", "description", "epilog")
#: The variables that stand in for these. Any other is unset, if the tool can do without it.
STAND_INS = {"HOME": "/home/user", "LOGNAME": "user", "PATH": "/usr/bin:/bin"}
MOST_NAMED = 5
LONGEST_TEXT = 200


class Machine:
    def __init__(self, stubs: Stubs) -> None:
        self.stubs = stubs
        self.recording, self.guard, self.private, self.memo = stubs.context
        #: These are copies, since tracing looks up variables too.
        self.read_by_tool = dict(self.recording.variables_read)
        self.asked_for = self.recording.variables_asked_for()
        self.settings = SettingsFiles(self.recording)
        self.computed: List[Dict[str, Any]] = []
        self.findings: List[Dict[str, str]] = []
        self.named: Set[str] = set()
        self.untraced: Set[str] = set()
        #: The same, for the values in which the trace has found nothing of the machine.
        self.unexplained: Set[str] = set()
        #: What a call has shown before, where that holds for every argument that it defines.
        self.seen: Dict[Any, Optional[Tuple[Slice, str]]] = {}
        self.unfollowed: List[Tuple[Field, Slice, str]] = []
        #: The stand-ins for the variables that the parser follows. None is unset.
        self.environment: Dict[str, Optional[str]] = {}

    def take_out(self, root: Any) -> None:
        parsers = list(parsers_in(root, []))
        fields = list({(id(each.table), each.name): each for parser in parsers for each in fields_of(parser)}.values())
        traced = [(field, self.trace(field)) for field in fields]
        followed = [(field, *found) for field, found in traced if found]
        for _, function, found, _ in followed:
            self.choose_stand_ins(function, found)
        for field, function, found, text in followed:
            self.follow(field, function, found, text)
        self.give_up(root)
        for field in fields:
            self.scrub(field)
        self.note_statements(root, fields)
        self.note_unfollowed(root)
        for field, cause in identities_in(root, fields):
            self.remark(field.holder, field.where, f"{field.key} holds {cause} on this machine")

    def describe(self) -> Dict[str, Any]:
        """Call it last, under the stand-ins. The constants that functions take from the machine follow them."""
        for namespace, name, function in self.stubs.program.computed:
            outcome = self.run(function, Slice(self.memo))
            namespace.update({name: outcome[0]} if outcome else {})
        return {"environment": self.environment, "computed": self.computed}

    def run(self, function: Any, found: Slice) -> Optional[Tuple[Any]]:
        """The result, if there is one. The variables that it looks up are added to the slice's, unless that is all."""
        result = None
        with self.recording.listening() as names, contextlib.suppress(BaseException), self.guard.raised():
            result = (function(),)
        if len(os.environ) > 3 and names >= set(os.environ):
            return None
        found.variables |= names
        return result

    def has_secret(self, value: Any) -> bool:
        return any("$" in (self.private.cause_of(text) or "") for text in texts_in(value))

    def remark(self, holder: Any, where: str, text: str) -> None:
        note_of(holder)["remarks"] = [*note_of(holder).get("remarks", []), text]
        self.findings.append({"kind": "machine", "where": where, "text": text})

    def trace(self, field: Field) -> Optional[Tuple[Any, Slice, str]]:
        """The function that computes the field, if it depends on the machine and the source tells how."""
        value = field.table[field.name]
        given = argument_at(field.site, field.keyword or field.name, field.position)
        # What a function does when it is called is the translator's business.
        is_bound = field.name == "type" and (getattr(value, "__closure__", None) or not hasattr(value, "__qualname__"))
        if not given or isinstance(given[0], (ast.Constant, ast.Lambda)) or (callable(value) and not is_bound):
            return None
        key = (field.name, calls_of(field.site))
        if key in self.seen:
            known = self.seen[key]
            self.unfollowed += [(field, *known)] if known else []
            return None
        found, function = Slice(self.memo, keys=rows.texts_in(given[0])), None
        found.is_value = not field.is_text
        found.owner = getattr(field.holder, "dest", "")
        try:
            result = found.rewrite(given[0], given[1], given[0].lineno)
            if field.key == "the required":
                result, value = ast.Call(found.keep("bool", bool), [result], []), bool(value)
            word = field.name if field.is_entry else f"{getattr(field.holder, 'dest', 'the')}_{field.name}"
            if found.causes and found.is_exact and field.is_computable:
                function = found.function(word if word.isidentifier() else "computed", [ast.Return(result)])
        except (SyntaxError, ValueError, TypeError, RecursionError):
            pass  # Its parts do not make a function, so it gets a TODO.
        self.untraced |= set() if field.is_text else found.untraced
        self.unexplained |= set() if field.is_text or found.causes else found.untraced
        # A text from a file is the tool's own, as its version is.
        if not found.causes or (field.is_text and all(re.fullmatch(FILES, each) for each in found.causes)):
            self.seen[key] = None
            return None
        text = " ".join(", where ".join([text_of(*given), *found.texts[:1]]).split())
        text = text if len(text) <= LONGEST_TEXT else f"{text[:LONGEST_TEXT - 3]}..."
        outcome = function and self.run(function, found)
        if outcome and (found.is_volatile or is_same(outcome[0], value)):
            return function, found, text
        if not function:
            self.seen[key] = found, text
        self.unfollowed.append((field, found, text))
        return None

    def choose_stand_ins(self, function: Any, found: Slice) -> None:
        for filler in None, "1", "1":
            for name in found.variables - {"COLUMNS"}:
                self.environment[name] = self.environment.get(name) or STAND_INS.get(name, filler)
            with environment(self.environment):
                known = len(found.variables)
                if self.run(function, found) and len(found.variables) == known:
                    return
                if len(found.variables) > known:  # Without the one, it looks for another.
                    return self.choose_stand_ins(function, found)

    def follow(self, field: Field, function: Any, found: Slice, text: str) -> None:
        with environment(self.environment):
            outcome = self.run(function, found)
        if not outcome or (found.variables and self.has_secret(outcome[0])):
            return self.unfollowed.append((field, found, text))
        if not is_writable(outcome[0]):
            self.leave_out(field)
            return self.unfollowed.append((field, found, text))
        field.table[field.name] = str(outcome[0]) if type(outcome[0]).__name__ == "UUID" else outcome[0]
        note = note_of(field.holder)
        note["computed"] = {**note.get("computed", {}), field.key: len(self.computed)}
        note["variables"] = sorted({*note.get("variables", []), *found.variables})
        note["is_volatile"] = note.get("is_volatile") or found.is_volatile
        self.named |= found.variables
        self.stubs.computed.append(function)
        stand_ins = [f"{name}={value}" for name, value in self.environment.items() if value and name in found.variables]
        todo = todo_for(field, found, text) + (f", and is here as for {', '.join(stand_ins)}" if stand_ins else "")
        self.computed.append({
            "callee": self.stubs.program.export(function),
            "where": field.where,
            "todo": todo,
            "variables": sorted(found.variables),
            "isVolatile": found.is_volatile,
        })

    def give_up(self, root: Any) -> None:
        """A call that defines many arguments from a table gets one TODO, since it is not known which rows matter."""
        by_call: Dict[Any, List[Tuple[Field, Slice, str]]] = {}
        for each in self.unfollowed:
            by_call.setdefault(calls_of(each[0].site)[:1], []).append(each)
        for ((code, line), *_), group in by_call.items():
            is_table = any(found.is_from_table for _, found, _ in group)
            is_table = is_table or len({id(field.holder) for field, _, _ in group}) > MOST_NAMED
            whole = Slice(self.memo)
            for field, found, text in group:
                whole.causes += found.causes
                whole.variables |= found.variables
                if not is_table:
                    self.remark(field.holder, field.where, todo_for(field, found, text))
                self.hide(field, found, is_table)
            self.named |= whole.variables
            if is_table:
                causes = ", ".join(sorted({cause.lstrip(".") for cause in whole.causes})[:MOST_NAMED])
                place = f"{from_root(code.co_filename)}:{line}"
                self.remark(root, root.prog, f"some of what {place} defines comes from {causes}{following(whole)}")

    def hide(self, field: Field, found: Slice, is_table: bool) -> None:
        """The value may have been made from a variable in any way, so it stays only if none of them is set."""
        secrets = [self.read_by_tool[name][0] or "" for name in found.variables if name in self.read_by_tool]
        texts = list(texts_in(field.table[field.name]))
        source = syntax.read(field.site.code.co_filename)[0] if field.site else ""
        unknown = [text for text in texts if not has_word(source, text)]
        is_of_variable = any(is_like(text, secret) for text in unknown for secret in secrets if secret)
        may_be_of_file = found.reads_files and not (field.is_text or is_table)
        is_of_file = may_be_of_file and any(map(self.private.is_from_file, unknown))
        if field.name == "type" and not field.is_entry:
            note_of(field.holder)["is_private"] = any(secrets) or found.reads_files
        elif field.name != "nargs" and (is_of_variable or is_of_file or (unknown and any(secrets) and not is_table)):
            self.leave_out(field)

    def leave_out(self, field: Field) -> None:
        value = field.table[field.name]
        if field.is_text and isinstance(value, str) and (self.private.cause_of(value) or field.name == "prog"):
            field.table[field.name] = self.private.shown(value)
        else:
            field.table[field.name] = "" if field.name == "version" else None
            note_of(field.holder)["left_out"] = [*note_of(field.holder).get("left_out", []), field.key]

    def scrub(self, field: Field) -> None:
        is_computed = field.is_computable and field.key in note_of(field.holder).get("computed", {})
        if is_computed or (field.name in ("type", "nargs", "prog") and not field.is_entry):
            return
        cause = next(filter(None, map(self.private.cause_of, texts_in(field.table[field.name]))), None)
        file = self.settings.holding(texts_in(field.table[field.name])) if field.is_default else None
        cause = cause or (file and f"a text from {file}")
        if cause and not (field.name == "choices" and isinstance(field.holder, argparse._SubParsersAction)):
            self.named.add(cause.rpartition("$")[2])
            if not any(each.startswith(f"{field.key} come") for each in note_of(field.holder).get("remarks", [])):
                self.remark(field.holder, field.where, f"{field.key} holds {cause} on this machine")
            self.leave_out(field)

    def note_statements(self, root: Any, fields: List[Field]) -> None:
        """Definitions in an `if` that asks the machine, true here or not, and such as `action.default = …`."""
        nearest = [site for site in (note_of(each.holder).get("call") for each in fields) if site]
        definers = {*DEFINERS, *(site.code.co_name for site in nearest)}
        sites = {each.code: each for site in nearest for each in (site, site.caller) if each}
        for scope in map(scope_of, sites.values()):
            for node in syntax.own_nodes(scope.node) if scope.node else []:
                if isinstance(node, ast.If) and not definers.isdisjoint(map(callee_of, ast.walk(node))):
                    self.note_statement(root, node.test, scope, "the definitions at {} depend")
                elif isinstance(node, ast.Assign) and getattr(node.targets[0], "attr", "") in CHANGED_LATER:
                    self.note_statement(root, node.value, scope, "what {} sets depends")

    def note_statement(self, root: Any, node: Any, scope: Scope, subject: str) -> None:
        found = Slice(self.memo)
        found.rewrite(node, scope, node.lineno)
        if found.causes:
            self.named |= found.variables
            place, text = f"{from_root(scope.path)}:{node.lineno}", " ".join(text_of(node, scope).split())
            self.remark(root, root.prog, f"{subject.format(place)} on `{text[:LONGEST_TEXT]}`{following(found)}")

    def note_unfollowed(self, root: Any) -> None:
        """A variable that is unset leaves no trace in a default that came through the tool's own settings."""
        names = sorted(name for name, marks in self.asked_for.items() if marks & self.untraced)
        # One with an underscore is a library's own, as argcomplete has.
        names = [name for name in names if name not in self.named and not name.startswith("_")]
        for read in filter(None, [names and listed(names), ", ".join(self.settings.read_by(self.unexplained))]):
            self.remark(root, root.prog, f"the tool reads {read} before it parses, and a default may follow that")


def take_out_machine(root: Any, stubs: Stubs) -> Machine:
    """Changes the parser's fields, and returns what has been found. It leaves the environment as it is."""
    machine = Machine(stubs)
    machine.take_out(root)
    return machine


def is_same(computed: Any, held: Any) -> bool:
    try:
        return bool(encode(plain(computed, id)) == encode(plain(held, id)))
    except Unwritable:
        return type(computed) is type(held)


def is_writable(value: Any) -> bool:
    try:
        plain(value, id)
    except Unwritable:
        return type(value).__name__ == "UUID"
    return True


def callee_of(node: Any) -> str:
    return getattr(node.func, "attr", getattr(node.func, "id", "")) if isinstance(node, ast.Call) else ""


def following(found: Slice) -> str:
    return f"; it follows {listed(sorted(found.variables))}" if found.variables else ""


def listed(names: List[str]) -> str:
    more = f" and {len(names) - MOST_NAMED} more" if len(names) > MOST_NAMED else ""
    return ", ".join(f"${name}" for name in names[:MOST_NAMED]) + more


def todo_for(field: Field, found: Slice, text: str) -> str:
    return f"{field.key} {'come' if field.key == 'the choices' else 'comes'} from `{text}`{following(found)}"


def calls_of(site: Optional[Site]) -> Tuple[Any, ...]:
    return ((site.code, site.line), site.offset, *calls_of(site.caller)) if site else ()


def is_like(text: str, secret: str) -> bool:
    """Whether the one is a part of the other, in any case."""
    ours, theirs = text.lower(), secret.lower()
    return ours == theirs or (min(len(ours), len(theirs)) >= SHORT and (ours in theirs or theirs in ours))


def texts_in(value: Any, depth: int = 0) -> Iterator[str]:
    if isinstance(value, (list, tuple, set, frozenset, dict)) and depth < 32:
        for item in [*value, *value.values()] if isinstance(value, dict) else value:
            yield from texts_in(item, depth + 1)
    elif is_object(value) and depth < 32:
        yield from texts_in(list(attributes_of(value).values()), depth + 1)
    elif isinstance(value, (str, os.PathLike)):
        yield str(value)
    elif value is not None and not isinstance(value, (bool, range)) and not callable(value):
        yield steady(value)
