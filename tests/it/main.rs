//! The real binary, driven as its users drive it. Items are named by rank: "0" is the best.

#![cfg(unix)]

mod access;
mod baseline;
mod brought;
mod browser;
mod cases;
mod clients;
mod commands;
mod compatibility;
mod databases;
mod deletion;
mod docs;
mod estimates;
mod faults;
mod files;
mod jobs;
mod judging;
mod library;
mod limits;
mod live_events;
mod measuring;
mod models;
mod originals;
mod outputs;
mod pages;
mod picks;
mod proxies;
mod reading_files;
mod refusals;
mod replicas;
mod rewinds;
mod rigs;
mod spec;
mod standings;
mod support;
mod transcripts;
mod values;
mod vote_files;
mod webhooks;
