"""Writes the functions and the result types of the package from docs/schema. It needs only Python.

python3 python/generate.py            rewrites borderlocus/_commands.py and borderlocus/results.py
python3 python/generate.py --check    fails if they are out of date
"""

from __future__ import annotations

import json
import keyword
import re
import sys
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

Schema = dict[str, Any]
HERE = Path(__file__).resolve().parent
SCHEMAS = {path.stem: json.loads(path.read_text()) for path in sorted((HERE.parent / "docs/schema").glob("*.json"))}
WIDTH = 120
HEAD = "Written by python/generate.py from docs/schema; do not edit."

# For each command, the type of its result, which has the keys of all the documents that the command may write.
RESULTS = {
    "locus": ("Locus", ["locus", "strata-locus", "property-table", "strata"]),
    "strata": ("Strata", ["strata"]),
    "family": ("Family", ["family", "strata"]),
    "specialise": ("Specialisation", ["member", "member-table", "specialisation", "point-table"]),
    "check": ("Check", ["check", "verdicts"]),
    "survey": ("Survey", ["survey-summary"]),
}
NO_RESULTS = ["request", "family-file", "order-ideals", "survey", "survey-record"]
# Otherwise a class has the name that its schema has, less `Data`. The second of a pair is that within `check`.
NAMES = {
    "ComponentData": ("Component", "PrimaryComponent"),
    "MinorData": ("Minor", "IdealMinor"),
    "ElementData": ("LefschetzElement",),
    "GeneralData": ("GeneralMember",),
    "Invariant": ("Selection",),
    "LimitData": ("FlatLimit",),
    "LocusData": ("PropertyLocus",),
    "PartialData": ("PartialComponents",),
    "PointData": ("PointVerdicts",),
    "Row": ("SurveyRow",),
    "RowData": ("PointRow",),
    "SetData": ("LocallyClosed",),
}
POSITIONAL = ("family", "generators", "document")
WRITING = ("format", "only", "full", "standalone", "label_prefix")
# The annotation for each kind of option. `Any` stands for the objects of SymPy, Sage, NumPy and pandas.
KINDS = {
    "flag": "bool",
    "integer": "SupportsIndex | None",
    "integers": "Iterable[SupportsIndex] | str | None",
    "real": "SupportsFloat | None",
    "path": "str | PathLike[str] | None",
    "size": "str | SupportsFloat | None",
    "input": "str | PathLike[str] | Any",
    "text": "str | Any",
    "word": "{} | None",
    "words": "{} | str | Iterable[str] | None",
}
# The options of the process, which are no part of a request.
PROCESS = {
    "output": ("str | PathLike[str] | None", "Also write the report to this file, which is replaced once it is whole"),
    "threads": ("SupportsIndex | None", "The number of threads [default: one for each core]"),
    "progress": ("Progress", "Whether long work shows its progress, or a function that is given each line of it "
                 "[default: on a terminal and in a notebook]"),
}  # fmt: skip


def alternatives(schema: Schema, root: Schema) -> Iterator[Schema]:
    """The schema itself, and all that it refers to or offers."""
    yield schema
    if "$ref" in schema:
        name = schema["$ref"].split("/")[-1]
        yield from alternatives({**root["$defs"][name], "name": name}, root)
    for part in [*schema.get("anyOf", ()), *schema.get("oneOf", ()), *schema.get("allOf", ())]:
        yield from alternatives(part, root)


def types_of(schema: Schema) -> list[str]:
    kind = schema.get("type", "string" if "enum" in schema or "const" in schema else [])
    return [kind] if isinstance(kind, str) else list(kind)


def words_of(schema: Schema, root: Schema) -> list[str]:
    lists = (part.get("enum", [part.get("const")]) for part in alternatives(schema, root))
    return [word for words in lists for word in words if isinstance(word, str)]


def keys_of(choice: str) -> list[str]:
    return [word.replace("-", "_") for word in words_of({"$ref": choice}, SCHEMAS["request"])]


# A document has these keys only if they were asked for.
PROPERTIES, INVARIANTS = keys_of("Property"), keys_of("InvariantName")


def prose(text: str) -> str:
    """A description, with the options as keywords."""
    text = re.sub(r",? with exit status 3,| \(- for standard input\)|, or - for standard input", "", text)
    text = re.sub(r"(?<!\w)--([a-z][a-z-]*)", lambda flag: flag[1].replace("-", "_"), text)
    return " ".join(text.replace("\\", "").split())


def wrapped(text: str, indent: str, hanging: str = "") -> list[str]:
    return textwrap.wrap(
        text, WIDTH - 4, initial_indent=indent, subsequent_indent=indent + hanging, break_on_hyphens=False
    )


def attribute(name: str) -> str:
    return f"{name}_" if keyword.iskeyword(name) else name


def kind_of(option: Schema) -> tuple[str, list[str]]:
    """The kind of an option, and the words that it takes."""
    root = SCHEMAS["request"]
    for part in alternatives(option, root):
        if named := {"Input": "input", "Folder": "path", "Size": "size"}.get(part.get("name", "")):
            return named, []
        if "array" in types_of(part):
            kind, words = kind_of(part["items"])
            return {"integer": "integers", "word": "words"}[kind], words
    if words := words_of(option, root):
        return "word", words
    (kind,) = {kind for part in alternatives(option, root) for kind in types_of(part)} - {"null"}
    return {"boolean": "flag", "integer": "integer", "number": "real", "string": "text"}[kind], []


def function(name: str, command: Schema, without: tuple[str, ...], returns: str, body: str) -> list[str]:
    options = {**command["properties"], **SCHEMAS["request"]["properties"]}
    options = {key: option for key, option in options.items() if key not in (*without, "command")}
    parameters, described, kinds = [], [], {}
    for key, option in options.items():
        kinds[key], words = kind_of(option)
        annotation = KINDS[kinds[key]].format(f"Literal[{', '.join(map(json.dumps, words))}]")
        is_required = key in ("family", "document")
        default = "" if is_required else " = False" if kinds[key] == "flag" else " = None"
        parameters.append(f"{attribute(key)}: {annotation}{default}")
        described.append((attribute(key), option["description"]))
    for key, (annotation, description) in PROCESS.items():
        if key not in without:
            parameters.append(f"{key}: {annotation} = None")
            described.append((key, description))
    if (positional := sum(key in POSITIONAL for key in options)) < len(parameters):
        parameters.insert(positional, "*")
    lines = ["", "", f"_{name.upper()} = {json.dumps(kinds)}", "", "", f"def {name}("]
    lines += [f"    {parameter}," for parameter in parameters]
    lines += [f") -> {returns}:", *wrapped('"""' + prose(command["description"].split("\n\n")[0]) + ".", "    ")]
    lines += ["", "    Args:"]
    lines += [line for key, text in described for line in wrapped(f"{key}: {prose(text)}.", " " * 8, " " * 4)]
    call = f'Call("{command["properties"]["command"]["const"]}", locals(), _{name.upper()})'
    return [*lines, '    """', *(f"    {line}" for line in body.format(call).split("\n"))]


def commands() -> str:
    lines = [
        f'"""The commands. {HEAD}"""',
        "",
        "from __future__ import annotations",
        "",
        "import json",
        "from collections.abc import Iterable",
        "from os import PathLike",
        "from typing import Any, Literal, SupportsFloat, SupportsIndex",
        "",
        "from . import results",
        "from ._call import Call",
        "from ._listing import OrderIdeals, enumerated",
        "from ._progress import Progress",
        "from ._result import result",
    ]
    for command in SCHEMAS["request"]["oneOf"]:
        name, unwritten = command["properties"]["command"]["const"], (*WRITING, "output")
        if name == "enumerate":
            lines += function(name, command, unwritten, "OrderIdeals | int", "return enumerated({})")
            lines += function("order_ideals", command, (*unwritten, "count"), "OrderIdeals", "return OrderIdeals({})")
        elif name == "schema":
            body = "call = {}\nreturn json.loads(call.run(call.request)[1])"
            lines += function(name, command, (*SCHEMAS["request"]["properties"], *PROCESS), "Any", body)
        else:
            kind = f"results.{RESULTS[name][0]}"
            lines += function(name, command, (), kind, f"return result({kind}, {{}})")
    return "\n".join(lines) + "\n"


@dataclass
class Key:
    """A key of a class, from all the documents that have it."""

    description: str
    annotations: dict[str, None] = field(default_factory=dict)
    mark: str = ""
    record: str = ""
    maps: int = 0
    field_of: str = ""
    default: str = ""


class Classes:
    """The types of the results, and of all the objects in them."""

    def __init__(self) -> None:
        self.found: dict[str, tuple[str, str, dict[str, Key]]] = {}
        if unknown := set(SCHEMAS) - {*NO_RESULTS, *(name for _, names in RESULTS.values() for name in names)}:
            sys.exit(f"say in RESULTS of python/generate.py which command writes {', '.join(unknown)}")
        for command, (name, documents) in RESULTS.items():
            for document in documents:
                self.add(name, "Result", f"The result of `{command}`.", SCHEMAS[document], SCHEMAS[document])

    def add(self, name: str, base: str, description: str, schema: Schema, root: Schema) -> None:
        keys = self.found.setdefault(name, (base, description, {}))[2]
        for part in alternatives(schema, root):
            for key_name, value in part.get("properties", {}).items():
                key = keys.setdefault(key_name, Key(""))
                key.description = key.description or prose(value.get("description", ""))
                key.field_of = value.get("x-field", "")
                key.default = repr(value["default"]) if "default" in value else key.default
                named = {"field": "field", "order_ideal": "terms"}.get(key_name, "")
                key.annotations.update(
                    dict.fromkeys(self.annotations(value, root, key, named, 0, f"{name}_{key_name}"))
                )
        # A map that is flattened into an object holds the verdicts, under the keys of the properties.
        if any(
            "properties" in part and isinstance(part.get("additionalProperties"), dict)
            for part in alternatives(schema, root)
        ):
            for name in PROPERTIES:
                keys.setdefault(
                    name, Key("Whether it has this property; None without a verdict.", {"bool | None": None})
                )

    def annotations(self, schema: Schema, root: Schema, key: Key, mark: str, maps: int, place: str) -> list[str]:
        """The types that a value may have. What is needed to read it goes into `key`."""
        parts = list(alternatives(schema, root))
        mark = mark or schema.get("x-in", "")
        found = ["None"] if any("null" in types_of(part) for part in parts) else []
        if mark in ("field", "terms") or (mark == "point" and "type" in schema.get("additionalProperties", {})):
            key.mark, key.maps = mark, maps
            return [{"field": "Field", "terms": "OrderIdeal", "point": "Point"}[mark], *found]
        if any("properties" in part for part in parts):
            key.record, key.maps = self.record(parts, root, place), maps
            return [key.record, *found]
        if words := words_of(schema, root):
            return [f"Literal[{', '.join(map(json.dumps, words))}]", *found]
        for part, kind in [(each, kind) for each in parts for kind in types_of(each) if kind != "null"]:
            if kind in ("array", "object"):
                inner = part.get("items") or part.get("additionalProperties") or (part.get("prefixItems") or [{}])[0]
                item = " | ".join(self.annotations(inner, root, key, mark, maps + (kind == "object"), place)) or "Any"
                lists = {"Polynomial": "Polynomials", key.record: f"Records[{item}]"}
                found.insert(0, f"Keyed[{item}]" if kind == "object" else lists.get(item, f"list[{item}]"))
            elif kind == "string" and mark:
                # A key with two rings in two documents lies in the larger one.
                key.mark = max(key.mark, mark, key=len)
                found.insert(0, "Number" if mark == "K" else "Polynomial")
            else:
                found.insert(0, {"string": "str", "integer": "int", "number": "float", "boolean": "bool"}[kind])
        return found

    def record(self, parts: list[Schema], root: Schema, place: str) -> str:
        schema = next((part for part in parts if "name" in part), {**parts[0], "name": place.title().replace("_", "")})
        # Two types of the library may have one name. Only those of an ideal are in a document without a family.
        is_of_an_ideal = "StrictData" in root["$defs"]
        name: str = NAMES.get(schema["name"], (schema["name"].removesuffix("Data"),))[-is_of_an_ideal]
        self.add(name, "Record", prose(schema.get("description", "")), schema, root)
        return name


def results() -> str:
    lines = [
        f'"""The types of the results. {HEAD}"""',
        "",
        "from __future__ import annotations",
        "",
        "from typing import Literal",
        "",
        "from ._order_ideal import OrderIdeal",
        "from ._polynomial import Keyed, Number, Point, Polynomial, Polynomials",
        "from ._record import Key, Record, Records",
        "from ._result import Result",
        "from ._ring import Field",
    ]
    for name, (base, description, keys) in Classes().found.items():
        lines += ["", "", f"class {name}({base}):"]
        lines += [*wrapped(f'"""{description}"""', "    "), ""] if description else []
        for key_name, key in keys.items():
            annotation = " | ".join(sorted(key.annotations, key=lambda kind: kind == "None"))
            mark = "asked" if key_name in PROPERTIES + INVARIANTS and "None" in annotation else key.mark
            arguments = [json.dumps(key.description), *([json.dumps(mark)] if mark else [])]
            arguments += [f"record=lambda: {key.record}"] * bool(key.record)
            arguments += [f"maps={key.maps}"] * bool(key.maps) + [f'field_of="{key.field_of}"'] * bool(key.field_of)
            omitted = key.default or ("None" if "None" in annotation.split(" | ") else "")
            arguments += [f"omitted={omitted}"] * bool(omitted)
            lines.append(f"    {attribute(key_name)}: Key[{annotation}] = Key({', '.join(arguments)})")
    return "\n".join(lines) + "\n"


def main() -> None:
    for name, text in {"_commands.py": commands(), "results.py": results()}.items():
        path = HERE / "borderlocus" / name
        if "--check" not in sys.argv:
            path.write_text(text, newline="\n")
        elif path.read_text() != text:
            sys.exit(f"python/borderlocus/{name} is out of date; run: python3 python/generate.py")


if __name__ == "__main__":
    main()
