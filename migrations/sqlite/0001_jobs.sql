-- A job's log is the truth. `status` and `summary` repeat a little of it, so that jobs can be listed without a replay.
CREATE TABLE jobs (
    number INTEGER PRIMARY KEY AUTOINCREMENT,
    id BLOB NOT NULL UNIQUE,
    status TEXT NOT NULL,
    summary TEXT NOT NULL,
    idempotency_key TEXT UNIQUE,
    fingerprint TEXT
) STRICT;
CREATE INDEX jobs_by_status ON jobs (status, number);

-- JSON Lines, in item order.
CREATE TABLE job_items (
    job BLOB PRIMARY KEY REFERENCES jobs (id) ON DELETE CASCADE,
    items TEXT NOT NULL
) STRICT;

-- One row holds the events seq..next_seq of one commit, in the format that `version` names.
CREATE TABLE events (
    job BLOB NOT NULL REFERENCES jobs (id) ON DELETE CASCADE,
    seq INTEGER NOT NULL,
    next_seq INTEGER NOT NULL,
    version INTEGER NOT NULL,
    answered INTEGER NOT NULL,
    records TEXT NOT NULL,
    PRIMARY KEY (job, seq)
) STRICT;

CREATE TABLE webhooks (
    job BLOB PRIMARY KEY REFERENCES jobs (id) ON DELETE CASCADE,
    url TEXT NOT NULL,
    secret TEXT NOT NULL,
    body TEXT NOT NULL,
    delivered INTEGER NOT NULL DEFAULT 0,
    attempts INTEGER NOT NULL DEFAULT 0,
    -- Null once it is delivered or given up.
    due_at INTEGER,
    last_error TEXT
) STRICT;
CREATE INDEX webhooks_by_due ON webhooks (due_at) WHERE due_at IS NOT NULL;

CREATE TABLE media (
    name TEXT PRIMARY KEY,
    created_at INTEGER NOT NULL,
    bytes BLOB NOT NULL
) STRICT;
CREATE INDEX media_by_age ON media (created_at, name);

CREATE TABLE job_media (
    job BLOB NOT NULL REFERENCES jobs (id) ON DELETE CASCADE,
    media TEXT NOT NULL REFERENCES media (name),
    PRIMARY KEY (job, media)
) STRICT;
CREATE INDEX job_media_by_media ON job_media (media);

CREATE TABLE settings (
    name TEXT PRIMARY KEY,
    value TEXT NOT NULL
) STRICT;
