"""One tab of headless Chromium, driven over its DevTools pipe. Its input counts as a user's."""
import fcntl
import json
import os
import select
import subprocess
from pathlib import Path
from typing import Any

from harness import SECONDS_FOR_A_HANG

FLAGS = [
    "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
    "--disable-background-networking", "--disable-component-update", "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND", "--window-size=1280,1600", "--remote-debugging-pipe",
]


class Chromium:
    def __init__(self, profile: Path) -> None:
        commands, self.output = os.pipe()
        self.input, answers = os.pipe()

        def place_pipes() -> None:
            """Chromium reads descriptor 3 and writes descriptor 4."""
            copies = [fcntl.fcntl(end, fcntl.F_DUPFD, 5) for end in (commands, answers)]
            for number, copy in enumerate(copies, 3):
                os.dup2(copy, number)

        as_root = ["--no-sandbox"] * (os.geteuid() == 0)
        self.process = subprocess.Popen(
            ["chromium", *FLAGS, *as_root, f"--user-data-dir={profile}", "about:blank"],
            stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL,
            close_fds=False, preexec_fn=place_pipes,
        )
        os.close(commands)
        os.close(answers)
        self.unread = b""
        self.count = 0
        self.session: dict[str, str] = {}
        tab = self.call("Target.createTarget", url="about:blank")["targetId"]
        self.session = self.call("Target.attachToTarget", targetId=tab, flatten=True)
        self.call("Page.enable")
        self.call("Emulation.setFocusEmulationEnabled", enabled=True)

    def close(self) -> None:
        """Chromium ends when its pipe does."""
        os.close(self.output)
        self.process.wait(SECONDS_FOR_A_HANG)
        os.close(self.input)

    def receive(self) -> Any:
        while b"\0" not in self.unread:
            ready, _, _ = select.select([self.input], [], [], SECONDS_FOR_A_HANG)
            more = os.read(self.input, 1 << 16) if ready else b""
            if not more:
                raise AssertionError("Chromium stopped answering")
            self.unread += more
        message, self.unread = self.unread.split(b"\0", 1)
        return json.loads(message)

    def send(self, method: str, **parameters: Any) -> None:
        self.count += 1
        request = {"id": self.count, "method": method, "params": parameters, **self.session}
        os.write(self.output, json.dumps(request).encode() + b"\0")

    def call(self, method: str, **parameters: Any) -> Any:
        self.send(method, **parameters)
        while (answer := self.receive()).get("id") != self.count:
            pass
        if "error" in answer or "exceptionDetails" in answer["result"]:
            raise AssertionError(f"{method} {parameters}: {answer}")
        return answer["result"]

    def open(self, url: str) -> None:
        self.send("Page.navigate", url=url)
        while self.receive().get("method") != "Page.loadEventFired":
            pass

    def evaluate(self, expression: str) -> Any:
        answer = self.call(
            "Runtime.evaluate", expression=expression, awaitPromise=True, returnByValue=True)
        return answer["result"].get("value")
