-- A table of numbers: a dataset's measurements, or scores. Its rows lie in immutable chunks.
create table series (
    id         uuid primary key,
    timed      boolean     not null,
    -- Only ever added to, so a chunk's positions keep their meaning.
    columns    text[]      not null,
    state      text        not null check (state in ('writing', 'published', 'deleted')),
    -- Rises with every change.
    version    bigint      not null default 0,
    -- Whether late rows have cut chunks into pieces that compaction should join.
    fragmented boolean     not null default false,
    -- The writer's last sign of life.
    touched_at timestamptz not null default now()
);
create index series_unsettled on series (state) where state <> 'published' or fragmented;

-- Consecutive rows of a series. A row's key is its time in microseconds, or its number in a series without times.
create table series_chunk (
    id         uuid primary key,
    series_id  uuid     not null references series on delete cascade,
    format     smallint not null,
    first_row  bigint   not null,
    row_count  integer  not null,
    first_key  bigint   not null,
    last_key   bigint   not null,
    -- The columns that the series had when the chunk was written. Later ones have no values here.
    width      integer  not null,
    digest     bigint   not null,
    -- The version of the series that replaced this chunk. It is kept a while for those who still read an older one.
    retired_in bigint,
    noticed_at timestamptz
);
create index series_chunk_of_series on series_chunk (series_id, retired_in);
create index series_chunk_retired on series_chunk (noticed_at) where retired_in is not null;

-- One column of a chunk, with two summaries for charts. Position 0 holds the keys. Each value ends in its CRC-32C.
create table series_column (
    chunk_id uuid    not null references series_chunk on delete cascade,
    position integer not null,
    coarse   bytea   not null,
    fine     bytea   not null,
    data     bytea   not null,
    primary key (chunk_id, position)
);
-- Measured doubles hardly compress, and trying takes longer than writing them.
alter table series_column
    alter coarse set storage external,
    alter fine set storage external,
    alter data set storage external;
-- A vacuum writes each new page again, and once more to the log. Right after an upload that would slow the first fits,
-- and it frees nothing. Deleted chunks and old transaction ids still bring one on.
alter table series_column set (toast.autovacuum_vacuum_insert_threshold = -1);

-- Versions that a long job or download is still reading.
create table series_reader (
    series_id uuid        not null,
    version   bigint      not null,
    read_at   timestamptz not null,
    primary key (series_id, version)
);

create table dataset (
    id         text primary key,
    name       text        not null,
    series_id  uuid        not null unique references series,
    timed      boolean     not null,
    simulated  boolean     not null,
    created_by text        not null,
    created_at timestamptz not null,
    row_count  bigint      not null,
    -- Microseconds since 1970, as in the chunks.
    first_time bigint,
    last_time  bigint,
    checksum   text        not null,
    -- JSON, always read and written whole.
    source     text,
    channels   text        not null,
    warnings   text        not null
);
create index dataset_by_age on dataset (created_at desc, id desc);
