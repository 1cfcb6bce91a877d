-- What pages show of a picture. They can be made again from the upload.
CREATE TABLE renditions (
    media TEXT NOT NULL REFERENCES media (name) ON DELETE CASCADE,
    size TEXT NOT NULL,
    bytes BYTEA NOT NULL,
    PRIMARY KEY (media, size)
);
ALTER TABLE renditions ALTER COLUMN bytes SET STORAGE EXTERNAL;
