"""Plays the same gestures in Chromium and in the witness search's model, and compares the messages.

usage: test_browser.py PLAY-GESTURES

The model may halt where it is unsure. Until then it must send exactly what the browser sends.
"""
import json
import random
import re
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from chromium import Chromium
from harness import SECONDS_FOR_A_HANG, conclude, need
from real_elm import compile_to_javascript, elm_home, write_application

HERE = Path(__file__).resolve().parent
PACKAGES = [f"elm/{name}" for name in "browser core html json random time url virtual-dom".split()]

# The model must play these to the end. An empty name is the background.
SCRIPTS = [
    "Bubbles click:last click:stop click:pass click:deep click:middle click:count click:count",
    "Bubbles click:all click:arm click:all click:cling click:mute click: double:pass",
    "Bubbles click:shift shift+click:shift press:all release:last key:all:Enter key:all:Space",
    "Hover move:inner move:right move:outer move: click:left press:inner release:right",
    "Hover wheel:inner right:right",
    "Barred click:enabled click:div click:legend click:plain click:shown click:pointer click:open",
    "Barred click:label key:no-readonly:a key:no-change:Enter",
    "Forms click:free click:free click:stuck click:stuck click:refused key:free:Space",
    "Forms click:red click:red click:blue click:red click:around click:caption click:inside",
    "Forms click:pointer click:pointer click:send click:icon click:plain click:held",
    "Forms paste:name:ab key:name:c shift+key:name:d key:name:Backspace key:name:Enter click:",
    "Forms key:loose:a key:loose:Backspace click: paste:loose:x key:send:Enter key::Escape",
    "Forms paste:alone:x key:alone:Enter key:notes:a key:notes:Enter paste:short:ab",
    "Forms double:pointer choose:large choose:small",
    "Effects click:mixed port:words:chain click:reveal key:field:a",
    "Effects click:sleep wait:",
    "Effects click:ticks wait: wait:",
    "Worker",
]
# The model must refuse the last gesture of these, which in the browser has no such effect.
REFUSALS = [
    (f"Barred click:{name}", name)
    for name in re.findall(r'probe "(no-[\w-]+)"', (HERE / "pages/Barred.elm").read_text())
] + [
    ("Barred click:no-checkbox", "no-checkbox"),
    ("Barred paste:no-readonly:a", "no-readonly"),
    ("Forms key:alone:Enter", "submit"),
    ("Forms paste:short:abc", "short=abc"),
    ("Forms choose:small", "small"),
]
# For seeded scripts.
GESTURES = {
    "Bubbles": [f"{verb}:{name}" for verb in ("click", "click", "double", "shift+click")
                for name in "last stop shift arm all mute cling middle deep count outer".split()],
    "Forms": [f"click:{name}" for name in "free stuck refused red blue around caption inside "
              "pointer name loose send icon plain held".split()]
    + [f"key:{name}:{key}" for name in ("name", "loose", "send", "plain")
       for key in ("a", "Enter", "Space", "Backspace")] + ["paste:name:xy", "paste:loose:z"],
}
SEEDED_SCRIPTS = 6
KEYS = {"Enter": (13, "\r"), "Escape": (27, ""), "Backspace": (8, ""), "Shift": (16, ""),
        " ": (32, " ")}


@dataclass
class Prediction:
    messages: list[str]
    # How many there are after the start, and after each gesture that the model finished.
    counts: list[int]
    halts: bool


def predict(program: str, project: Path, scripts: list[str]) -> list[Prediction]:
    output = subprocess.run(
        [program, project, elm_home()], input="\n".join(scripts) + "\n", text=True, check=True,
        stdout=subprocess.PIPE, timeout=SECONDS_FOR_A_HANG).stdout
    predictions = []
    for line in output.splitlines():
        *words, last = line.split("\t")
        prediction = Prediction([], [], last == "halt")
        for word in words:
            if word == "|":
                prediction.counts.append(len(prediction.messages))
            else:
                prediction.messages.append(word)
        predictions.append(prediction)
    assert len(predictions) == len(scripts)
    return predictions


class User:
    """Performs the gestures of a script with the mouse and the keyboard."""

    def __init__(self, tab: Chromium) -> None:
        self.tab = tab
        self.position = [0, 0]
        self.modifiers = 0
        self.buttons = 0

    def mouse(self, kind: str, **details: object) -> None:
        x, y = self.position
        self.tab.call("Input.dispatchMouseEvent", type=kind, x=x, y=y, modifiers=self.modifiers,
                      buttons=self.buttons, **details)
        self.tab.evaluate("settle()")

    def move(self, name: str) -> bool:
        corner = self.tab.evaluate(f"cornerOf('{name}')") if name else [0, 0]
        if corner is not None:
            near = [corner[0] + 3, corner[1] + 4]
            self.position = near if near != self.position else [near[0] + 1, near[1]]
            self.mouse("mouseMoved", button="left" if self.buttons else "none")
        return corner is not None

    def button(self, is_down: bool, count: int = 1, button: str = "left") -> None:
        self.buttons = is_down * (1 if button == "left" else 2)
        self.mouse("mousePressed" if is_down else "mouseReleased", button=button, clickCount=count)

    def click(self, count: int = 1) -> None:
        self.button(True, count)
        self.button(False, count)

    def key(self, name: str, is_down: bool) -> None:
        if len(name) == 1 and self.modifiers:
            name = name.upper()
        code, text = KEYS.get(name) or (ord(name.upper()), name)
        self.tab.call("Input.dispatchKeyEvent", type="keyDown" if is_down else "keyUp", key=name,
                      windowsVirtualKeyCode=code, text=text * is_down, modifiers=self.modifiers)
        self.tab.evaluate("settle()")

    def stroke(self, name: str) -> None:
        self.key(name, True)
        self.key(name, False)

    def focus(self, name: str) -> None:
        if self.tab.evaluate("document.activeElement.id") != name and self.move(name):
            self.click()
        self.tab.evaluate("(field => field.selectionStart != null && "
                          "field.setSelectionRange(99, 99))(document.activeElement)")

    def perform(self, gesture: str) -> None:
        is_shifted = gesture.startswith("shift+")
        verb, name, argument = (gesture.removeprefix("shift+") + ":").split(":")[:3]
        if verb in ("key", "paste"):
            self.focus(name)
        if is_shifted:
            self.modifiers = 8
            self.key("Shift", True)
        if verb in ("key", "paste", "choose", "port", "wait"):
            self.enter(verb, name, argument)
        elif self.move(name):
            self.point(verb)
        if is_shifted:
            self.modifiers = 0
            self.key("Shift", False)

    def point(self, verb: str) -> None:
        if verb in ("press", "release"):
            self.button(verb == "press")
        elif verb == "right":
            self.button(True, button="right")
            self.button(False, button="right")
        elif verb == "wheel":
            self.mouse("mouseWheel", deltaX=0, deltaY=10)
        for count in range({"click": 1, "double": 2}.get(verb, 0)):
            self.click(count + 1)

    def enter(self, verb: str, name: str, argument: str) -> None:
        if verb == "key":
            self.stroke(" " if argument == "Space" else argument)
        elif verb == "paste":
            self.tab.evaluate("document.activeElement.select()")
            self.tab.call("Input.insertText", text=argument)
        elif verb == "port":
            self.tab.evaluate(f"app.ports.{name}.send({json.dumps(argument)})")
        elif verb == "choose":
            self.move(self.tab.evaluate(f"document.getElementById('{name}').parentNode.id"))
            self.click()
            self.stroke(name[0])
            self.stroke("Enter")


def observe(tab: Chromium, project: Path, script: str, prediction: Prediction) -> list[str]:
    """The browser's messages, up to and including the gesture at which the model halts."""
    module, *gestures = script.split()
    user = User(tab)
    tab.call("Input.dispatchMouseEvent", type="mouseMoved", x=0, y=0)
    tab.open(f"{(project / 'page.html').as_uri()}?{module}")
    tab.evaluate("frame().then(settle)")
    counts = [*prediction.counts[1:], *[len(prediction.messages)] * prediction.halts]
    for gesture, count in zip(gestures, counts):
        user.perform(gesture)
        tab.evaluate(f"awaitMessages({count})")
    return list(tab.evaluate("frame().then(settle).then(() => messages)"))


def complaint(script: str, prediction: Prediction, real: list[str]) -> str:
    ours = prediction.messages
    if ours != (real[:len(ours)] if prediction.halts else real):
        return "the messages differ"
    if script in SCRIPTS and (prediction.halts or not real and "no-" not in script):
        return "the model gave up, or nothing happened"
    barred = dict(REFUSALS).get(script)
    if barred and (not prediction.halts or any(barred in message for message in real)):
        return f"{barred} is not barred in both"
    return ""


def main(program: str) -> None:
    need("chromium")
    seeded = random.Random(0)
    scripts = SCRIPTS + [script for script, _ in REFUSALS] + [
        " ".join([module, *seeded.choices(gestures, k=8)])
        for module, gestures in GESTURES.items() for _ in range(SEEDED_SCRIPTS)]
    failed = 0
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as temporary:
        project = Path(temporary)
        sources = {path.name: path.read_text() for path in (HERE / "pages").glob("*.elm")}
        write_application(project, PACKAGES, sources)
        shutil.copy(HERE / "page.html", project)
        # Each on its own, since the order of the effect managers depends on all that is linked.
        for module in {script.split()[0] for script in scripts}:
            compile_to_javascript(project, [module], f"{module}.js")
        predictions = predict(program, project, scripts)
        tab = Chromium(project / "profile")
        try:
            for script, prediction in zip(scripts, predictions):
                real = observe(tab, project, script, prediction)
                if problem := complaint(script, prediction, real):
                    failed += 1
                    print(f"{script}: {problem}\n  model:    {prediction}\n  Chromium: {real}")
        finally:
            tab.close()
    print(f"{sum(len(prediction.messages) for prediction in predictions)} messages compared")
    conclude(len(scripts), failed)


if __name__ == "__main__":
    main(sys.argv[1])
