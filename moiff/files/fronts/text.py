"""The rows of a text file: its lines, their comments, and the separator between their cells."""

import csv
import re
from collections import Counter
from itertools import islice

from moiff import text_files
from moiff.files.fronts import printouts
from moiff.files.fronts.listing import MOST_COLUMNS, MOST_LINES, Line, Row, check_length
from moiff.files.fronts.numbers import count_numeric

# A spreadsheet's error values start like comments, but they stand where a number should.
_HASH = r"(?!#(?:N/A|NV|DIV/0!|NUM!|VALUE!|REF!|NAME\?|NULL!))#(?![,;\t]\S)"
_RULE = r"[\s|+:]*+[-=_─]{3}[-=_─\s|+:]*+$|\\[a-z]++(?![ \t]*+&)"  # in plain text, or LaTeX
COMMENT = re.compile(rf'\s*+"?(?:{_HASH}|//|%(?![,;\t]\S)|{_RULE})')
_LINE_END = re.compile(rf"(?<=[\d,;])\s++(?:{_HASH}|//).*|\\\\(?: *+\\[a-z]++)? *+$")
_FILLED_LINE = re.compile(r'^[ \t\f,;"]*+.+', re.MULTILINE)
_OPEN_QUOTE = re.compile(r'(?:^|[,;\t ])"[^"]*+$')
_WORD = re.compile(r'"([^"]*)"|([^ \t]+)')
_WRAPPING = " \t\f'\"*`"  # quotes and Markdown's emphasis, around a cell
_MOST_LINES_IN_A_CELL = 10


def text_rows(text: str, remarks: list[str]) -> list[Row]:
    lines = _filled_lines(printouts.without_brackets(text_files.tidy(text)))
    lines = printouts.as_plain_table(_with_whole_cells(lines), remarks)
    contents = [_content(line.text) for line in lines]
    # The last lines are numbers, whatever stands above them.
    sample = islice(filter(re.compile(r"\d").search, reversed(contents)), 25)
    votes = Counter(filter(None, map(_separator_of, sample)))
    separator = votes.most_common(1)[0][0] if votes else _likeliest_separator(contents)
    return [
        Row(line.number, split(content, separator), line.text, line.after_gap)
        for line, content in zip(lines, contents, strict=True)
    ]


def split(text: str, separator: str) -> list[str]:
    """The cells of one line."""
    if len(text) > 60 * MOST_COLUMNS:
        raise ValueError(f"a row is too long: it has {len(text):,} characters")
    if separator != ";":
        text = text.rstrip("; ")
    if separator == " ":
        cells = [quoted or bare for quoted, bare in _WORD.findall(text)]
    else:
        cells = next(csv.reader([text], delimiter=separator, skipinitialspace=True))
    return [cell.strip(_WRAPPING) for cell in cells]


def _filled_lines(text: str) -> list[Line]:
    lines: list[Line] = []
    number, position = 1, 0
    for match in _FILLED_LINE.finditer(text):
        breaks = text.count("\n", position, match.start())
        number, position = number + breaks, match.end()
        for part in match[0].removeprefix(printouts.NEXT_ROW).split(printouts.NEXT_ROW, MOST_LINES):
            if part.strip(" ,;"):
                lines.append(Line(number, part, breaks > 1))
            breaks = 0 if part else 2
        check_length(len(lines), MOST_LINES)
    return lines


def _with_whole_cells(lines: list[Line]) -> list[Line]:
    """Lines joined again, where a quoted cell holds a line break."""
    is_odd = [line.text.count('"') % 2 == 1 for line in lines]
    whole, start = [], 0
    while start < len(lines):
        line, extra = lines[start], 0
        if is_odd[start] and _OPEN_QUOTE.search(line.text.replace('""', "")):
            ahead = is_odd[start + 1 : start + _MOST_LINES_IN_A_CELL]
            extra = ahead.index(True) + 1 if any(ahead) else 0
        joined = " ".join(each.text for each in lines[start : start + extra + 1])
        whole.append(line._replace(text=joined))
        start += extra + 1
    return whole


def _content(text: str) -> str:
    """A line without its comment, and without quotes around the whole of it."""
    if COMMENT.match(text):
        return ""
    if any(sign in text for sign in "#/\\"):
        text = _LINE_END.sub("", text)
    inner = text.strip(" ")[1:-1].replace('""', "\0")
    is_wrapped = text.lstrip(" ")[:1] == text.rstrip(" ")[-1:] == '"' and '"' not in inner
    return inner.replace("\0", '"') if is_wrapped else text.replace('="', '"')


def _separator_of(text: str) -> str | None:
    """The one that finds at least two numbers in this line."""
    for separator in ";\t|& ":
        cells = [cell for cell in split(text, separator) if cell]
        count = count_numeric(cells)
        # A comma inside a cell is a decimal comma, but one at its edge is the separator.
        if count < 2 or any(cell.strip(",") != cell and len(cell) > 1 for cell in cells):
            continue
        if separator != " " or count == len(cells) or count > count_numeric(split(text, ",")):
            return separator
    return "," if count_numeric(split(text, ",")) > 1 else None


def _likeliest_separator(contents: list[str]) -> str:
    """Where no line holds two numbers, so that the error can still name a cell."""
    last = next(filter(None, reversed(contents)), "").strip()
    return next((separator for separator in ";\t," if separator in last), " ")
