alter table monitor_setup
    -- The limits in engineering units, as JSON.
    add column limits  text not null default '[]',
    -- Null where the monitor followed its reference by itself, and for the setups made before this column.
    add column made_by text;

alter table alarm
    add column level         text not null default 'WARNING',
    -- That of a limit alarm, as JSON.
    add column channel_limit text;
update alarm set level = 'ACTION' where kind = 'STRUCTURAL';
drop index alarm_open;
create unique index alarm_open on alarm (monitor, kind, coalesce(channel, ''), coalesce(fault, ''), coalesce(channel_limit, ''))
    where end_time is null;

-- The status that its rows alone give a monitor.
alter table monitor add column row_status text;
update monitor m set row_status = coalesce(
    (select ranked.status
     from alarm a
     join (values (1, 'STRUCTURAL', 'ALARM'), (2, 'DRIFT', 'DRIFT'), (3, 'SENSOR', 'DEGRADED'), (4, 'OUT_OF_RANGE', 'OUT_OF_RANGE'))
         as ranked (place, kind, status) using (kind)
     where a.monitor = m.id and a.end_time is null order by ranked.place limit 1),
    case when m.state::json ->> 'latest' is null then 'WAITING' else 'OK' end);
set constraints all immediate;
alter table monitor
    alter column row_status set not null,
    add column status text generated always as (case
        when paused then 'PAUSED'
        when stale and row_status not in ('ALARM', 'WARNING', 'DRIFT') then 'STALE'
        else row_status end) stored;

-- How many late rows have been put before a checkpoint since its state was written.
alter table monitor_checkpoint add column rows_added bigint not null default 0;
