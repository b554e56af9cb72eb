alter table alarm
    -- Those of a sensor alarm. A wrong clock has no channel.
    add column channel                  text,
    add column fault                    text,
    add column explained_by             text,
    add column cause                    text,
    -- The output that led at its start.
    add column first_output             text,
    add column escalations              jsonb   not null default '[]',
    -- How many of those the acknowledgement covers. It stands only while that is all of them.
    add column acknowledged_escalations integer not null default 0;
drop index alarm_open;
create unique index alarm_open on alarm (monitor, kind, coalesce(channel, ''), coalesce(fault, '')) where end_time is null;

create table alarm_comment (
    id         bigserial primary key,
    alarm      text        not null references alarm on delete cascade,
    author     text        not null,
    written_at timestamptz not null,
    text       text        not null
);
create index alarm_comment_of_alarm on alarm_comment (alarm);
insert into alarm_comment (alarm, author, written_at, text)
select id, acknowledged_by, acknowledged_at, comment from alarm where comment <> '' order by acknowledged_at;

-- Null for the setups made before this column.
alter table monitor_setup add column made_at timestamptz;
alter table monitor_setup alter column made_at set default now();
