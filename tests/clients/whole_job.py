"""Runs a job through the client that openapi-python-client generates. Arguments: the server, the key and a picture."""

import io
import json
import sys

from pairpick_client import AuthenticatedClient
from pairpick_client.api.items import get_media, parse_items, upload_media
from pairpick_client.api.jobs import create_job, get_job, get_standings, get_transcript
from pairpick_client.api.judging import lease_comparisons, submit_answers
from pairpick_client.models import (
    Answer,
    AnswerRequest,
    JobRequest,
    LeaseRequest,
    Problem,
    Winner,
)
from pairpick_client.types import File

server, key, picture_path = sys.argv[1:]
owner = AuthenticatedClient(server, key, raise_on_unexpected_status=True)
with open(picture_path, "rb") as file:
    picture = file.read()

items = parse_items.sync(client=owner, body=File(io.BytesIO(b"id\n1\n2\n3\n4\n"))).items
items[0].media_url = upload_media.sync(
    client=owner, body=File(io.BytesIO(picture))
).media_url
name = items[0].media_url.rsplit("/", 1)[1]
assert get_media.sync(name, client=owner).payload.read() == picture
assert isinstance(
    create_job.sync(client=owner, body=JobRequest(items=items, picks=9)), Problem
)

for fields in ({"error_rate": 0.1}, {}):
    job = create_job.sync(client=owner, body=JobRequest(items=items, picks=2, **fields))
    judge = AuthenticatedClient(server, job.judge_token)
    work = lease_comparisons.sync(job.id, client=judge, body=LeaseRequest(judge="rig"))
    while work.comparisons:
        [pair] = work.comparisons
        winner = Winner.LEFT if pair.left.id < pair.right.id else Winner.RIGHT
        request = AnswerRequest(
            [Answer(pair.id, winner, note="lower")], judge="rig", next_=1
        )
        work = submit_answers.sync(job.id, client=judge, body=request)

    result = get_job.sync(job.id, client=owner).result
    last = json.loads(get_transcript.sync(job.id, client=owner).splitlines()[-1])
    assert last["items"] == [item.id for item in result.items]
    assert len(get_standings.sync(job.id, client=owner).standings) == 4
    print(result.basis, *sorted(last["items"]))
