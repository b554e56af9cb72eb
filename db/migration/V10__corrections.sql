-- Changes to a dataset's values that are applied, in the order of position, whenever they are read.
create table correction (
    id         text primary key,
    position   bigserial   not null,
    dataset    text        not null references dataset on delete cascade,
    channel    text        not null,
    action     text        not null check (action in ('INVALID', 'OFFSET', 'REPLACE')),
    -- Microseconds since 1970. The end is not included, and is null if the period has none.
    from_time  bigint      not null,
    to_time    bigint check (to_time > from_time),
    value      double precision check ((value is null) = (action = 'INVALID')),
    comment    text        not null,
    created_by text        not null,
    created_at timestamptz not null,
    undone_by  text,
    undone_at  timestamptz
);
create index correction_of_dataset on correction (dataset, position);

alter table dataset
    -- JSON: those that have not been undone, or null if there are none.
    add column corrections  text,
    add column corrected_at timestamptz;
