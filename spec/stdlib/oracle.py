"""Evaluates expressions for the tests of argrex/stdlib. Reads [[expression, arguments], ...], and prints outcomes."""
import copy
import datetime
import getpass
import json
import logging
import math
import ntpath
import os
import pathlib
import re
import shlex
import sys
import textwrap
import urllib.parse
import argparse

SCOPE = {each.__name__: each for each in (argparse, copy, getpass, json, logging, ntpath, os, pathlib, re, shlex)}
SCOPE.update(textwrap=textwrap, urlparse=urllib.parse.urlparse, datetime=datetime.datetime, date=datetime.date)


def decode(value):
    if isinstance(value, list):
        return [decode(each) for each in value]
    if not isinstance(value, dict):
        return value
    (tag, content), = value.items()
    return float(content) if tag == 'float' else set(content) if tag == 'set' else dict(decode(content))


def encode(value):
    if isinstance(value, (list, tuple)):
        return [encode(each) for each in value]
    if isinstance(value, dict):
        return {'dict': encode(list(value.items()))}
    if isinstance(value, set):
        return {'set': sorted(value)}
    if isinstance(value, float):
        return {'float': 'NaN' if math.isnan(value) else repr(value).replace('inf', 'Infinity')}
    if isinstance(value, int) and abs(value) >= 2 ** 53:
        raise TooLarge()
    return str(value) if isinstance(value, (pathlib.PurePath, datetime.date)) else value


class TooLarge(Exception):
    pass


def outcome(expression, arguments):
    try:
        return {'value': encode(eval(expression, {**SCOPE, **dict(zip('abcd', decode(arguments)))}))}
    except Exception as error:
        return {'error': type(error).__name__, 'message': str(error)}


with open(sys.argv[1], encoding='utf-8') as file:
    print(json.dumps([outcome(*call) for call in json.load(file)]))
