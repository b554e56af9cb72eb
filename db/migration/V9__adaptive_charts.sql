alter table monitor_setup
    add column chart            text not null default 'HOTELLING',
    -- An adaptive chart's, as an ISO 8601 duration; null for the model's default.
    add column memory           text,
    add column rule_lasting     text,
    add column rule_quiet_for   text,
    add column rule_close_below double precision;
update monitor_setup set chart = 'MEWMA' where lambda is not null;
alter table monitor_setup alter column chart drop default;

-- From the row after row_time on, drift is judged from the level that the adaptive chart had at that row.
create table monitor_accepted_level (
    id          bigserial primary key,
    monitor     text        not null references monitor on delete cascade,
    row_time    bigint      not null,
    comment     text        not null,
    accepted_at timestamptz not null,
    accepted_by text        not null
);
create index monitor_accepted_level_of_monitor on monitor_accepted_level (monitor);
