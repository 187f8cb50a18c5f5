"""Matrices pasted from Python, NumPy, C, MATLAB and LaTeX. They are parsed, never evaluated."""

import re
from collections.abc import Iterator
from itertools import islice

from bnb.errors import InputError
from bnb.instances.readers.table import WIDEST, Row, Table

# Perhaps `name =` and calls such as `np.array(`, then a bracket that opens numbers or rows.
START = re.compile(
    r"""^[ \t]*(?:[\w .:<>*\[\]]{1,80}=\s*)?(?:new\ \w+[\[\]]*\s*)?(?:[\w.]{1,30}\(\s*){0,3}
        (?=[\[{(]\s*[\[{(] | \[\s*(?:[-+.\d]|inf|nan)[^\]]*[\s;,] | \(\s*-?[\d.]+\s*,)""",
    re.MULTILINE | re.VERBOSE | re.IGNORECASE,
)
STRING = r"\"[^\"\n]*\"|'[^'\n]*'"
COMMENT = re.compile(rf"({STRING})|/\*[^*]{{0,2000}}\*/|(?://|#|%).*")
INFINITY = re.compile(
    r"""float\(\s*["']\+?inf(?:inity)?["']\s*\) | (?:np|numpy|math)\.inf(?:ty)?\b | sys\.maxsize
        | (?:Integer|Double)\.(?:MAX_VALUE|POSITIVE_INFINITY) | DBL_MAX | HUGE_VAL""",
    re.VERBOSE | re.IGNORECASE,
)
BRACKET = re.compile(rf"{STRING}|([\[{{(])|([\]}})])|[\d., ]+")  # The last only skips ahead.
ITEM = re.compile(rf"{STRING}|[^\s,]+")
C_SUFFIX = re.compile(r"(?<=[\d.])[fFlLuU]+$")
FOLLOWS = re.compile(r"[\s,]*[\[{(]")

LATEX_BEGIN = re.compile(
    r"\\begin\{(\w*matrix|array|tabular)\*?\}(?:\[\w*\])?(?:\{(?:[^{}]|\{[^{}]*\})*\}(?!\s*&))?"
)
LATEX_NOISE = re.compile(
    r"\\(?:hline|\w+rule|cline\{[^}]*\}|[,;!]|text\w*|math\w+|bf\b)|(?<!\\)[${}]|^\s*\[\d\w*\]"
)


def is_literal(text: str) -> bool:
    return START.search(_plain(text[:5000])) is not None


def read_literal(text: str) -> Table:
    text = _plain(text)
    start = START.search(text[:10000])
    groups = _innermost(text, start.end() if start else 0)
    head = list(islice(groups, 2))
    if len(head) == 1:  # MATLAB: one pair of brackets, with rows ended by ; or a line break
        lines = re.split(r"[;\n]", re.sub(r"\.\.\..*\n", " ", head[0]))
        rows: Iterator[str] = (line for line in lines if line.strip())
    else:
        rows = (row for part in (head, groups) for row in part)
    return Table.of(Row(number, _items(row)) for number, row in enumerate(rows, 1))


def is_latex(text: str) -> bool:
    head = text[:20000]
    return "&" in head and bool(LATEX_BEGIN.search(head) or re.search(r"&.*\\\\\s*$", head, re.M))


def read_latex(text: str) -> Table:
    text = re.sub(r"(?<!\\)%.*", "", text)
    if begin := LATEX_BEGIN.search(text):
        end = text.find(f"\\end{{{begin[1]}", begin.end())
        if end < 0:
            raise InputError(f"The text ends before \\end{{{begin[1]}}}. Paste the whole matrix.")
        text = text[begin.end() : end]
    rows = (_latex_cells(line) for line in re.split(r"\\\\|\\cr\b", text))
    return Table.of(Row(number, row) for number, row in enumerate(rows, 1))


def _plain(text: str) -> str:
    """Remove comments, and write every spelling of infinity as `inf`."""
    if any(mark in text for mark in "#%/"):
        text = COMMENT.sub(lambda match: match[1] or "", text)
    return INFINITY.sub("inf", text) if re.search(r"[a-df-zA-Z]", text) else text


def _innermost(text: str, start: int) -> Iterator[str]:
    """Yield the text inside each innermost pair of brackets, until the literal ends."""
    depth, opened, rows = 0, None, 0
    for bracket in BRACKET.finditer(text, start):
        if bracket[1]:
            depth, opened = depth + 1, bracket.end()
        elif bracket[2]:
            if opened is not None:
                rows += 1
                yield text[opened : bracket.start()]
            depth, opened = depth - 1, None
            if depth <= 0 and not FOLLOWS.match(text, bracket.end()):
                return
        if depth > 10:
            break
    raise InputError(f"Row {rows + 1}: a bracket is never closed. Paste the whole matrix.")


def _items(row: str) -> list[str]:
    if not re.search("[\"'a-zA-Z]", row.replace("inf", "")):
        return row.replace(",", " ").split(maxsplit=WIDEST)
    items = (match[0] for match in islice(ITEM.finditer(row), WIDEST + 1))
    return [item[1:-1] if item[0] in "\"'" else C_SUFFIX.sub("", item) for item in items]


def _latex_cells(line: str) -> list[str]:
    line = re.sub(r"\\[dt]?frac\{(\d+)\}\{(\d+)\}", r"\1/\2", line)
    line = LATEX_NOISE.sub("", line.replace("\\infty", "inf").replace("\\times", "x"))
    row = re.split(r"(?<!\\)&", line, maxsplit=WIDEST)
    return [re.sub(r"\\([&%$_#])", r"\1", cell.strip()) for cell in row]
