-- The appends that changed a dataset, for as long as they can be undone.
create table dataset_append (
    id           text primary key,
    position     bigserial   not null,
    dataset      text        not null references dataset on delete cascade,
    file_name    text,
    added        bigint      not null,
    duplicates   bigint      not null,
    conflicts    bigint      not null,
    -- The stored values that gave way.
    replaced     bigint      not null,
    -- Of the rows that changed, as in the chunks. Null if it brought only empty channels.
    first_key    bigint,
    last_key     bigint,
    new_channels text[]      not null,
    -- JSON: the units that it gave to channels which had none.
    new_units    text        not null,
    created_by   text        not null,
    created_at   timestamptz not null,
    undone_by    text,
    undone_at    timestamptz
);
create index dataset_append_of_dataset on dataset_append (dataset, position);

-- The rows and cells that an append changed, and the values that it replaced, a chunk's worth at a time.
create table dataset_append_part (
    append    text    not null references dataset_append on delete cascade deferrable initially deferred,
    number    integer not null,
    first_key bigint  not null,
    last_key  bigint  not null,
    changes   bytea   not null,
    primary key (append, number)
);
