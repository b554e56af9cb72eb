-- One column of the summary of several chunks, for charts of long ranges. Position 0 holds the keys, and each value ends
-- in its CRC-32C. The id follows from those of the chunks. Any span may be deleted: its chunks are then read instead.
create table series_span (
    series_id uuid     not null references series on delete cascade,
    id        uuid     not null,
    position  integer  not null,
    format    smallint not null,
    cells     bytea    not null,
    primary key (id, position)
);
create index series_span_of_series on series_span (series_id, position);

-- The last version whose spans a sweep has stored. Series from before this migration get theirs with the next one.
alter table series add summarised bigint;
