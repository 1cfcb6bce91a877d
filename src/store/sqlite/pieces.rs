//! Uploads in pieces, since SQLite loads a whole value to give any part of it.

use sqlx::{Connection, SqliteConnection, query, query_scalar};

use super::Sqlite;
use crate::store::PIECE_BYTES;

impl Sqlite {
    /// To within a piece.
    pub(in crate::store) const LENGTH_OF_MEDIA: &str =
        "(SELECT coalesce(max(start), 0) FROM media_pieces WHERE media = name)";
    pub(in crate::store) const FILE_LENGTH: &str =
        "SELECT start + length(bytes) FROM media_pieces WHERE media = $1 ORDER BY start DESC LIMIT 1";
    pub(in crate::store) const FILE_PIECE: &str =
        "SELECT substr(bytes, 1, $3) FROM media_pieces WHERE media = $1 AND start = $2";

    pub(in crate::store) async fn insert_file(
        on: &mut SqliteConnection,
        name: &str,
        now: i64,
        bytes: &[u8],
    ) -> sqlx::Result<()> {
        query("INSERT INTO media VALUES ($1, $2, x'')").bind(name).bind(now).execute(&mut *on).await?;
        insert_pieces(on, name, bytes).await
    }
}

async fn insert_pieces(on: &mut SqliteConnection, name: &str, bytes: &[u8]) -> sqlx::Result<()> {
    for (number, piece) in bytes.chunks(PIECE_BYTES).enumerate() {
        let insert = query("INSERT INTO media_pieces VALUES ($1, $2, $3)");
        insert.bind(name).bind((number * PIECE_BYTES) as i64).bind(piece).execute(&mut *on).await?;
    }
    Ok(())
}

/// Cuts up the uploads that format 1 stored whole. Each has a transaction of its own, so this can be interrupted.
pub(super) async fn cut_whole_files(on: &mut SqliteConnection) -> sqlx::Result<()> {
    let names: Vec<String> = query_scalar("SELECT name FROM media WHERE length(bytes) > 0").fetch_all(&mut *on).await?;
    for name in &names {
        let mut tx = on.begin().await?;
        let bytes: Vec<u8> =
            query_scalar("SELECT bytes FROM media WHERE name = $1").bind(name).fetch_one(&mut *tx).await?;
        query("UPDATE media SET bytes = x'' WHERE name = $1").bind(name).execute(&mut *tx).await?;
        insert_pieces(&mut tx, name, &bytes).await?;
        tx.commit().await?;
    }
    Ok(())
}
