"""The real server, in a process of its own, on loopback."""

import json
import os
import re
import subprocess
import sys
from contextlib import contextmanager
from types import SimpleNamespace
from urllib.error import HTTPError
from urllib.request import ProxyHandler, Request, build_opener

COMMAND = [sys.executable, "-m", "filings"]
OPENER = build_opener(ProxyHandler({}))


@contextmanager
def serving(*arguments, command=COMMAND, folder=None, **environment):
    process = subprocess.Popen(
        [*command, "serve", "--port", "0", *arguments],
        stdout=subprocess.PIPE,
        cwd=folder,
        encoding="utf-8",
        env=os.environ | environment,
    )
    try:
        address = re.search(r"(http\S+)/ ", process.stdout.readline())[1]
        yield SimpleNamespace(process=process, address=address, setup_link=lambda: _setup_link(process))
    finally:
        process.terminate()
        process.wait()
        process.stdout.close()


def _setup_link(process):
    return next(line.split()[-1] for line in process.stdout if "/setup/" in line)


def call(address, token, method, path, body=None):
    headers = {"Authorization": f"Bearer {token}", "Content-Type": "application/json"}
    request = Request(f"{address}/api/v1{path}", body and json.dumps(body).encode(), headers, method=method)
    try:
        with OPENER.open(request, timeout=60) as response:
            return response.status, json.load(response)
    except HTTPError as error:
        with error:
            return error.code, json.load(error)
