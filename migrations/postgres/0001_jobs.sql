-- A job's log is the truth. `status` and `summary` repeat a little of it, so that jobs can be listed without a replay.
CREATE TABLE jobs (
    number BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    id UUID NOT NULL UNIQUE,
    status TEXT NOT NULL,
    summary TEXT NOT NULL,
    idempotency_key TEXT UNIQUE,
    fingerprint TEXT
);
CREATE INDEX jobs_by_status ON jobs (status, number);

-- JSON Lines, in item order.
CREATE TABLE job_items (
    job UUID PRIMARY KEY REFERENCES jobs (id) ON DELETE CASCADE,
    items TEXT NOT NULL
);

-- One row holds the events seq..next_seq of one commit, in the format that `version` names.
CREATE TABLE events (
    job UUID NOT NULL REFERENCES jobs (id) ON DELETE CASCADE,
    seq BIGINT NOT NULL,
    next_seq BIGINT NOT NULL,
    version BIGINT NOT NULL,
    answered BIGINT NOT NULL,
    records TEXT NOT NULL,
    PRIMARY KEY (job, seq)
);

CREATE TABLE webhooks (
    job UUID PRIMARY KEY REFERENCES jobs (id) ON DELETE CASCADE,
    url TEXT NOT NULL,
    secret TEXT NOT NULL,
    body TEXT NOT NULL,
    delivered BOOLEAN NOT NULL DEFAULT FALSE,
    attempts BIGINT NOT NULL DEFAULT 0,
    -- Null once it is delivered or given up.
    due_at BIGINT,
    last_error TEXT
);
CREATE INDEX webhooks_by_due ON webhooks (due_at) WHERE due_at IS NOT NULL;

CREATE TABLE media (
    name TEXT PRIMARY KEY,
    created_at BIGINT NOT NULL,
    bytes BYTEA NOT NULL
);
CREATE INDEX media_by_age ON media (created_at, name);
-- Media are compressed already, and a range of an uncompressed value is read without the rest.
ALTER TABLE media ALTER COLUMN bytes SET STORAGE EXTERNAL;

CREATE TABLE job_media (
    job UUID NOT NULL REFERENCES jobs (id) ON DELETE CASCADE,
    media TEXT NOT NULL REFERENCES media (name),
    PRIMARY KEY (job, media)
);
CREATE INDEX job_media_by_media ON job_media (media);

CREATE TABLE settings (
    name TEXT PRIMARY KEY,
    value TEXT NOT NULL
);
