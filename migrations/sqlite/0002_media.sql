-- SQLite loads a whole value to give any part of it, so an upload is kept in pieces of 64 KiB.
-- A server moves what is in `media.bytes` here when it starts.
CREATE TABLE media_pieces (
    media TEXT NOT NULL REFERENCES media (name) ON DELETE CASCADE,
    start INTEGER NOT NULL,
    bytes BLOB NOT NULL,
    PRIMARY KEY (media, start)
) STRICT;

-- What pages show of a picture. They can be made again from the upload.
CREATE TABLE renditions (
    media TEXT NOT NULL REFERENCES media (name) ON DELETE CASCADE,
    size TEXT NOT NULL,
    bytes BLOB NOT NULL,
    PRIMARY KEY (media, size)
) STRICT;
