-- Whoever changes a monitor, or anything below that belongs to it, holds the lock of its row.
-- A bigint time is a row's time, in microseconds since 1970. A timestamptz is by the server's clock unless noted.
create table monitor (
    id           text primary key,
    name         text        not null,
    -- What the monitor follows: a model's id, or a name with a version or an alias.
    model_ref    text        not null,
    dataset      text        not null unique references dataset deferrable initially deferred,
    -- A row for each row of the dataset.
    scores       uuid        not null references series,
    -- The chart after the last row, as JSON with its own format number.
    state        text        not null,
    paused       boolean     not null default false,
    -- An ISO 8601 duration.
    stale_after  text,
    -- When it turns stale unless rows arrive; null if it cannot, or has.
    stale_at     timestamptz,
    stale        boolean     not null default false,
    last_arrival timestamptz,
    created_by   text        not null,
    created_at   timestamptz not null
);

-- How the rows from a time on are judged, up to the next setup's time.
create table monitor_setup (
    monitor         text    not null references monitor on delete cascade,
    from_time       bigint  not null,
    model           text    not null references model,
    model_name      text    not null,
    model_version   integer not null,
    -- Null for a Hotelling chart.
    lambda          double precision,
    rule_exceed     integer not null,
    rule_of         integer not null,
    rule_quiet      integer not null,
    hold_confounder text,
    primary key (monitor, from_time)
);
create index monitor_setup_by_model on monitor_setup (model);

-- Earlier states of the chart, from which it is run again when a late row arrives.
create table monitor_checkpoint (
    monitor   text   not null references monitor on delete cascade,
    last_time bigint not null,
    state     text   not null,
    primary key (monitor, last_time)
);

create table monitor_pause (
    id           bigserial primary key,
    monitor      text        not null references monitor on delete cascade,
    comment      text        not null,
    paused_at    timestamptz not null,
    paused_by    text        not null,
    resumed_at   timestamptz,
    resumed_by   text,
    -- The time of the monitor's last row when it was paused, and when it was resumed.
    after_time   bigint,
    through_time bigint
);
create index monitor_pause_of_monitor on monitor_pause (monitor);

-- An episode. Start, end and peak are the times of rows, except in a stale one.
create table alarm (
    id                text primary key,
    monitor           text        not null references monitor on delete cascade,
    kind              text        not null,
    start_time        bigint      not null,
    end_time          bigint,
    peak_time         bigint,
    peak_statistic    double precision,
    peak_limit        double precision,
    flagged_rows      bigint      not null default 0,
    extrapolated_rows bigint      not null default 0,
    -- The leading channels, as JSON.
    channels          text        not null default '[]',
    -- Late rows have undone it, or joined it to another.
    withdrawn         boolean     not null default false,
    raised_at         timestamptz not null default now(),
    acknowledged_at   timestamptz,
    acknowledged_by   text,
    comment           text
);
create index alarm_of_monitor on alarm (monitor, kind, start_time);
create unique index alarm_open on alarm (monitor, kind) where end_time is null;
