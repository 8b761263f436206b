-- Times are milliseconds since the epoch. summary, request, patch, notes and outcome are JSON in the batch's format.
-- A batch is 'hidden' while its cases are being stored or removed.
create table batches (
    seq             integer primary key autoincrement,
    id              text    not null unique,
    owner           text    not null,
    idempotency_key text,
    fingerprint     text,
    format          integer not null,
    status          text    not null,
    total           integer not null,
    succeeded       integer not null default 0,
    failed          integer not null default 0,
    largest_patch   integer not null,
    created_at      integer not null,
    touched_at      integer not null,
    started_at      integer,
    finished_at     integer,
    summary         blob    not null,
    request         blob    not null
);
create unique index batches_by_key on batches (owner, idempotency_key) where idempotency_key is not null;
create index batches_by_owner on batches (owner, seq);
create index batches_by_status on batches (status, owner, seq);
create index batches_by_finish on batches (finished_at) where finished_at is not null;

create table batch_cases (
    batch   integer not null,
    number  integer not null,
    status  text    not null,
    name    text    not null,
    patch   blob    not null,
    notes   blob,
    outcome blob,
    primary key (batch, number)
);

-- A range of cases that is still to be solved, from next_case to before end_case. id names its task.
create table batch_lanes (
    id            text    not null primary key,
    batch         integer not null,
    owner         text    not null,
    next_case     integer not null,
    end_case      integer not null,
    place         integer not null,
    fence         integer not null default 0,
    busy          integer not null default 0,
    deaths        integer not null default 0,
    careful_until integer not null default 0
);
create index batch_lanes_by_batch on batch_lanes (batch);
create index batch_lanes_by_owner on batch_lanes (owner);

-- db-scheduler's table for lanes. A replica that knows only jobs never looks here.
create table batch_tasks (
    task_name            text        not null,
    task_instance        text        not null,
    task_data            blob,
    execution_time       timestamp   not null,
    picked               boolean     not null,
    picked_by            text,
    last_success         timestamp,
    last_failure         timestamp,
    consecutive_failures integer,
    last_heartbeat       timestamp,
    version              integer     not null,
    priority             integer,
    primary key (task_name, task_instance)
);
create index batch_tasks_by_time on batch_tasks (execution_time);
