//! Uploaded files, and the renditions of those that are pictures.

use async_trait::async_trait;
use uuid::Uuid;

use super::Result;

/// Files are read in pieces of this size, and SQLite keeps them so. It is part of the storage format.
pub(crate) const PIECE_BYTES: usize = 64 << 10;

/// A size's name, and the picture's bytes.
pub(super) type Rendition<'a> = (&'a str, &'a [u8]);

#[async_trait]
pub(crate) trait Uploads: Send + Sync {
    async fn put_media(&self, name: &str, now: i64, bytes: &[u8], renditions: &[Rendition<'_>]) -> Result<()>;
    async fn media_length(&self, name: &str) -> Result<Option<usize>>;
    /// One piece of an upload, counted from 0.
    async fn media_piece(&self, name: &str, piece: usize) -> Result<Option<Vec<u8>>>;

    /// Keeps uploads for as long as a job is kept. It returns one that there is not, and then keeps none.
    async fn link_media(&self, job: Uuid, names: &[String]) -> Result<Option<String>>;

    /// Those that an upload already has stay as they are.
    async fn put_renditions(&self, name: &str, renditions: &[Rendition<'_>]) -> Result<()>;
    /// The name and the length of each rendition that an upload has.
    async fn renditions(&self, name: &str) -> Result<Vec<(String, i32)>>;
    async fn rendition(&self, name: &str, size: &str, length: usize) -> Result<Option<Vec<u8>>>;
}

pub(super) fn total(renditions: &[Rendition]) -> usize {
    renditions.iter().map(|(_, bytes)| bytes.len()).sum()
}

// A store gives it the function `insert_file`, and the queries `FILE_LENGTH` and `FILE_PIECE`.
macro_rules! implement_uploads {
    ($store:ty, $connection:ty) => {
        const _: () = {
            use async_trait::async_trait;
            use sqlx::{query, query_as, query_scalar};
            use $crate::store::{Need, Result};
            use $crate::store::uploads::*;

            impl $store {
                async fn insert_renditions(
                    on: &mut $connection,
                    name: &str,
                    renditions: &[Rendition<'_>],
                ) -> sqlx::Result<()> {
                    for &(size, bytes) in renditions {
                        let insert = query(
                            "INSERT INTO renditions SELECT name, $2, $3 FROM media WHERE name = $1 ON CONFLICT DO NOTHING",
                        );
                        insert.bind(name).bind(size).bind(bytes).execute(&mut *on).await?;
                    }
                    Ok(())
                }
            }

            #[async_trait]
            impl Uploads for $store {
                async fn put_media(&self, name: &str, now: i64, bytes: &[u8], renditions: &[Rendition<'_>]) -> Result<()> {
                    let sent = bytes.len() + total(renditions);
                    let put = async |on: &mut $connection| {
                        let mut tx = Self::begin(on, sent).await?;
                        Self::insert_file(&mut tx, name, now, bytes).await?;
                        Self::insert_renditions(&mut tx, name, renditions).await?;
                        tx.commit().await
                    };
                    self.with_room(Need::Upload, sent, self.writers().run(sent, put)).await
                }

                async fn media_length(&self, name: &str) -> Result<Option<usize>> {
                    let select = query_scalar(Self::FILE_LENGTH).bind(name);
                    let length: Option<i32> = self.readers().run(0, async |on| select.fetch_optional(on).await).await?;
                    Ok(length.map(|length| length as usize))
                }

                async fn media_piece(&self, name: &str, piece: usize) -> Result<Option<Vec<u8>>> {
                    let select = query_scalar(Self::FILE_PIECE)
                        .bind(name)
                        .bind((piece * PIECE_BYTES) as i32)
                        .bind(PIECE_BYTES as i32);
                    self.readers().run(PIECE_BYTES, async |on| select.fetch_optional(on).await).await
                }

                async fn link_media(&self, job: uuid::Uuid, names: &[String]) -> Result<Option<String>> {
                    let bytes = 4096 * names.len();
                    let link = async |on: &mut $connection| {
                        let mut tx = Self::begin(on, bytes).await?;
                        for name in names {
                            let insert = query(
                                "INSERT INTO job_media SELECT id, name FROM jobs, media
                                 WHERE id = $1 AND status <> 'deleted' AND name = $2 ON CONFLICT DO NOTHING",
                            );
                            insert.bind(job).bind(name).execute(&mut *tx).await?;
                            let find = query("SELECT 1 FROM media WHERE name = $1").bind(name);
                            if find.fetch_optional(&mut *tx).await?.is_none() {
                                return tx.rollback().await.map(|()| Some(name.clone()));
                            }
                        }
                        tx.commit().await.map(|()| None)
                    };
                    self.with_room(Need::Job, bytes, self.writers().run(bytes, link)).await
                }

                async fn put_renditions(&self, name: &str, renditions: &[Rendition<'_>]) -> Result<()> {
                    let put = async |on: &mut $connection| {
                        let mut tx = Self::begin(on, total(renditions)).await?;
                        Self::insert_renditions(&mut tx, name, renditions).await?;
                        tx.commit().await
                    };
                    self.with_room(Need::Job, total(renditions), self.writers().run(total(renditions), put)).await
                }

                async fn renditions(&self, name: &str) -> Result<Vec<(String, i32)>> {
                    let select = query_as("SELECT size, length(bytes) FROM renditions WHERE media = $1").bind(name);
                    self.readers().run(0, async |on| select.fetch_all(on).await).await
                }

                async fn rendition(&self, name: &str, size: &str, length: usize) -> Result<Option<Vec<u8>>> {
                    let select =
                        query_scalar("SELECT bytes FROM renditions WHERE media = $1 AND size = $2").bind(name).bind(size);
                    self.readers().run(length, async |on| select.fetch_optional(on).await).await
                }
            }
        };
    };
}
pub(super) use implement_uploads;
