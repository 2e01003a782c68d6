"""Prints, as JSON, what each recipe of recipes.real.ts gives on this Python, and which methods argparse calls."""
import argparse
import inspect
import json
import sys

MINOR = sys.version_info[1]


def sample(formatter_class=argparse.HelpFormatter, width=200, parser_class=argparse.ArgumentParser, **options):
    parser = parser_class(prog="p", formatter_class=lambda prog: formatter_class(prog, width=width), **options)
    parser.add_argument("file", help="the input")
    parser.add_argument("-s", "--size", nargs=2, type=int)
    parser.add_argument("--hidden", help=argparse.SUPPRESS)
    group = parser.add_mutually_exclusive_group()
    group.add_argument("-a", action="store_true")
    group.add_argument("-b")
    return parser


def usages(formatter_class):
    return [sample(formatter_class, width).format_usage() for width in (200, 30)]


def usage_text():
    class Upper(argparse.HelpFormatter):
        def _format_actions_usage(self, actions, groups):
            return super()._format_actions_usage(actions, groups).upper()

    return usages(Upper)


def usage_parts():
    class Upper(argparse.HelpFormatter):
        def _get_actions_usage_parts(self, actions, groups):
            found = super()._get_actions_usage_parts(actions, groups)
            if MINOR < 14:
                return [part.upper() for part in found]
            return [part.upper() for part in found[0]], found[1]

    return usages(Upper)


def positionals_first():
    class Turned(argparse.HelpFormatter):
        def _format_usage(self, usage, actions, groups, prefix):
            ordered = sorted(actions, key=lambda action: bool(action.option_strings))
            if MINOR < 13:
                return self._format_actions_usage(ordered, groups)
            return json.dumps(self._get_actions_usage_parts(ordered, groups), separators=(",", ":"))

    return usages(Turned)


def flat_commands():
    class Flat(argparse.HelpFormatter):
        def _format_action(self, action):
            if type(action) is argparse._SubParsersAction._ChoicesPseudoAction:
                return "  %s (%s): %s\n" % (action.metavar, action.dest, action.help)
            if isinstance(action, argparse._SubParsersAction):
                return "".join(self._format_action(row) for row in action._get_subactions())
            return super()._format_action(action)

    parser = sample(Flat)
    commands = parser.add_subparsers(title="commands")
    commands.add_parser("run", aliases=["r"], help="run it")
    commands._choices_actions.append(commands._ChoicesPseudoAction("more", [], "a plugin"))
    return parser.format_help()


def remove_option():
    parser = sample()
    seen = []
    for name in ("--size", "-s", "--hidden"):
        parser._handle_conflict_resolve(None, [(name, parser._option_string_actions[name])])
        seen.append([parser.format_help(), parser.parse_known_args(["x", "--si=1"])[1]])
    return seen


def add_container_actions():
    other = sample(add_help=False)
    other.add_argument_group("extra", "More.").add_argument("--deep")
    other.set_defaults(kept_out=1)
    parser = argparse.ArgumentParser(prog="q")
    parser._add_container_actions(other)
    return parser.format_help(), parser.parse_args(["x", "-a"])


def get_kwargs():
    class Brief(argparse._StoreAction):
        def _get_kwargs(self):
            return [("dest", self.dest)]

    parser = sample()
    size = parser._option_string_actions["-s"]
    names = [[name for name, _ in holder._get_kwargs()] for holder in (size, parser)]
    copy = type(size)(**dict(size._get_kwargs()))
    fields = argparse.Namespace(a=1, b=[2])._get_kwargs()
    return names, copy.option_strings, copy.nargs, fields, repr(parser.add_argument("-z", action=Brief))


def own_keywords():
    class Dotted(argparse.ArgumentParser):
        def _get_optional_kwargs(self, *args, **kwargs):
            found = super()._get_optional_kwargs(*args, **kwargs)
            return {**found, "dest": "o." + found["dest"]}

        def _get_positional_kwargs(self, dest, **kwargs):
            return {**super()._get_positional_kwargs(dest, **kwargs), "metavar": dest.upper()}

        def _pop_action_class(self, kwargs, default=None):
            found = super()._pop_action_class(kwargs, default)
            return argparse._AppendAction if found is argparse._StoreAction else found

    parser = sample(parser_class=Dotted)
    return parser.format_usage(), parser.parse_args(["x", "-s", "1", "2", "-b", "3"])


def parse_steps():
    seen = []

    class Watched(argparse.ArgumentParser):
        def _parse_known_args(self, arg_strings, namespace, *rest):
            seen.append([arg_strings, list(rest)])
            return super()._parse_known_args([word.lower() for word in arg_strings], namespace, *rest)

        def _read_args_from_files(self, arg_strings):
            return [part for word in arg_strings for part in word.lstrip("@").split(",")]

    return sample(parser_class=Watched, fromfile_prefix_chars="@").parse_args(["X", "@-S,1,2"]), seen


def called_methods():
    """The methods that one run of most features goes through, each under the name of its public class."""
    called = set()

    def watch(owner, label):
        for name, method in list(vars(owner).items()):
            if inspect.isfunction(method) and not name.startswith("__"):
                def spy(*args, _method=method, _name=name, **kwargs):
                    called.add(label + "." + _name)
                    return _method(*args, **kwargs)

                setattr(owner, name, spy)

    for owner in (argparse._AttributeHolder, argparse._ActionsContainer, argparse.ArgumentParser):
        watch(owner, "ArgumentParser")
    watch(argparse.HelpFormatter, "HelpFormatter")
    watch(argparse._SubParsersAction, "_SubParsersAction")
    watch(argparse.Action, "Action")

    parser = sample(parents=[argparse.ArgumentParser(add_help=False)], fromfile_prefix_chars="@", description="It.")
    parser.add_argument("--old", choices=["x"], **({"deprecated": True} if MINOR >= 13 else {}))
    parser.add_argument_group(conflict_handler="resolve").add_argument("--hidden")
    parser.add_subparsers().add_parser("run", help="run it")
    repr(parser), repr(parser._actions[0])
    for step in (["-h"], ["@" + sys.argv[1], "--ol", "x", "f", "run", "-?"], None):
        try:
            parser.parse_args(step) if step else parser.add_argument("-a")
        except (SystemExit, argparse.ArgumentError):
            pass
    sample(width=30).format_usage()
    return sorted(called)


RECIPES = [usage_text, usage_parts, positionals_first, flat_commands, remove_option, add_container_actions, get_kwargs,
           own_keywords, parse_steps, called_methods]

output, sys.stdout = sys.stdout, sys.stderr
answers = {recipe.__name__: recipe() for recipe in RECIPES}
json.dump(answers, output, default=vars)
