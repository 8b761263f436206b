-- A name belongs to its first publisher until it is deleted. last_version only grows, so no number is used twice.
create table policies (
    seq          integer primary key autoincrement,
    name         text    not null unique,
    owner        text    not null,
    last_version integer not null
);
create index policies_by_owner on policies (owner, seq);

create table policy_readers (
    name    text not null,
    subject text not null,
    primary key (name, subject)
);
create index policy_readers_by_subject on policy_readers (subject);

-- name is null while a version's blocks are being stored or removed. touched_at is in milliseconds since the epoch.
-- summary and definition are JSON in the version's format.
create table policy_versions (
    id              text    not null primary key,
    owner           text    not null,
    name            text,
    version         integer,
    idempotency_key text,
    fingerprint     text,
    format          integer not null,
    bytes           integer not null,
    touched_at      integer not null,
    summary         blob,
    definition      blob    not null
);
create unique index policy_versions_by_name on policy_versions (name, version);
create index policy_versions_by_owner on policy_versions (owner, idempotency_key);

create table policy_blocks (
    version_id text    not null,
    kind       text    not null,
    number     integer not null,
    data       blob    not null,
    primary key (version_id, kind, number)
);
