"""Reads perllint's reports with parsers that are not its own, and compares them with its JSON.

Arguments: the SARIF schema, the config's schema, and a config. The reports are in this folder.
"""

import json
import re
import sys
import tomllib
from pathlib import Path
from typing import Any
from urllib.parse import unquote

import jsonschema
from junitparser import JUnitXml

Finding = tuple[str, int, str]


def load(path: str) -> Any:
    return json.loads(Path(path).read_text(encoding="utf-8"))


def sarif(schema: str) -> list[Finding]:
    log = load("report.sarif")
    jsonschema.validate(log, load(schema), format_checker=jsonschema.FormatChecker())
    results = log["runs"][0]["results"]
    assert any(result["fixes"] for result in results), "no result has a fix"
    places = [result["locations"][0]["physicalLocation"] for result in results]
    return [
        (unquote(place["artifactLocation"]["uri"]), place["region"]["startLine"], result["message"]["text"])
        for result, place in zip(results, places)
    ]


def github() -> list[Finding]:
    found = []
    for line in Path("report.github").read_text(encoding="utf-8").splitlines():
        command = re.fullmatch(r"::(?:error|warning|notice) (.*?)::(.*)", line)
        assert command, line
        properties = dict(pair.split("=", 1) for pair in command[1].split(","))
        message = unquote(command[2]).split("\nhelp: ")[0]
        found.append((unquote(properties["file"]), int(properties["line"]), message))
    return found


def gitlab() -> list[Finding]:
    issues = load("report.gitlab")
    assert len({issue["fingerprint"] for issue in issues}) == len(issues), "a fingerprint repeats"
    return [(i["location"]["path"], i["location"]["lines"]["begin"], i["description"]) for i in issues]


def junit() -> list[Finding]:
    cases = [case for suite in JUnitXml.fromfile("report.junit") for case in suite]
    return [
        (case.classname, int(case.name.split(" at ")[1].split(":")[0]), failure.message)
        for case in cases
        for failure in case.result
    ]


def main(sarif_schema: str, config_schema: str, config: str) -> None:
    expected = [(found["path"], found["line"], found["message"]) for found in load("report.json")]
    assert any("]]>" in message for _, _, message in expected), "no message is awkward"
    readings = {"sarif": sarif(sarif_schema), "github": github(), "gitlab": gitlab(), "junit": junit()}
    for name, found in readings.items():
        assert found == expected, f"{name}: {found} != {expected}"
        print(f"{name}: {len(found)} findings read back")

    validator = jsonschema.Draft7Validator(load(config_schema))
    validator.check_schema(validator.schema)
    validator.validate(tomllib.loads(Path(config).read_text(encoding="utf-8")))
    for bad in [{"chekcs": []}, {"severity": {"context": "fatal"}}, {"overrides": [{}]}]:
        assert not validator.is_valid(bad), f"the config's schema accepts {bad}"


main(*sys.argv[1:])
