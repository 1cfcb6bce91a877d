#!/usr/bin/env python3
"""A judge on the bare HTTP API. Usage: judge.py SERVER JOB_ID JUDGE_TOKEN"""

import json
import os
import sys
import time
from typing import Any
from urllib.error import HTTPError
from urllib.request import Request, urlopen

Json = dict[str, Any]


def compare(left: Json, right: Json) -> str:
    """Put your own test here. This one prefers the shorter id."""
    if len(left["id"]) == len(right["id"]):
        return "tie"
    return "left" if len(left["id"]) < len(right["id"]) else "right"


def post(url: str, token: str, body: Json) -> Any:
    """Both requests are safe to repeat, so wait for a server that is away or busy."""
    request = Request(url, json.dumps(body).encode())
    request.add_header("Authorization", f"Bearer {token}")
    request.add_header("Content-Type", "application/json")
    for _ in range(60):
        try:
            with urlopen(request, timeout=60) as reply:
                return json.load(reply)
        except HTTPError as error:
            if error.code not in (429, 502, 503, 504):
                sys.exit(error.read().decode())
        except OSError:
            pass
        time.sleep(1)
    sys.exit("the server stayed away")


def main(server: str, job_id: str, token: str) -> None:
    job, judge = f"{server}/v1/jobs/{job_id}", f"example-{os.getpid()}"
    reply: Json = {"status": "running", "comparisons": []}
    while reply["status"] in ("running", "paused"):
        answers = [
            {"comparison": pair["id"], "winner": compare(pair["left"], pair["right"])}
            for pair in reply["comparisons"]
        ]
        if answers:
            body = {"judge": judge, "answers": answers, "next": 10}
            reply = post(f"{job}/answers", token, body)
        else:
            body = {"judge": judge, "limit": 10, "wait_seconds": 20}
            reply = post(f"{job}/leases", token, body)
    print(reply["status"])


if __name__ == "__main__":
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    main(*sys.argv[1:])
